// Sends each successor to the rank that holds it, which a hash of its key's content decides. A round's successors go as
// one message to each rank, after the values in them that it has not been sent yet.
#pragma once

#include <deque>

#include "runtime/explore/peers.h"
#include "runtime/keys/state_keys.h"
#include "runtime/ranks/team.h"
#include "runtime/storage/portable_states.h"

namespace fairway {

class Exchange final : public Peers {
 public:
  Exchange(const TransitionSystem& system, const std::optional<SymmetryGroup>& group, Team& team);

  uint32_t rank() const override { return static_cast<uint32_t>(team_.rank()); }
  size_t size() const override { return team_.size(); }
  uint32_t holder_of(const Word* state) override;
  uint64_t bytes_sent() const override { return bytes_sent_; }
  void attempt(const std::function<void()>& work) override { team_.attempt(work); }
  void sum(std::span<uint64_t> numbers) override { team_.agree(numbers); }
  void keep_own(Round& round) override;
  void swap_successors(Round& round) override;
  void broadcast(size_t from, Row& state, Link& parent) override;

 private:
  struct Arrivals {
    Row states;
    std::vector<Link> parents;
  };
  struct Outbox {
    StateWriter writer;
    std::string definitions = {};
    std::string rows = {};
  };

  void post(const Word* state, StateId parent);
  void deliver();

  Team& team_;
  StateLayout layout_;
  StateKeys keys_;
  std::deque<Outbox> outboxes_;
  std::deque<StateReader> readers_;
  Arrivals kept_;
  Arrivals arrivals_;
  uint64_t bytes_sent_ = 0;
};

}  // namespace fairway
