// Sends each successor to the rank that holds it, which a hash of its key's content decides. A round's successors go as
// one message to each rank, after the values in them that it has not been sent yet.
#pragma once

#include <deque>

#include "runtime/keys/state_keys.h"
#include "runtime/ranks/team.h"
#include "runtime/storage/portable_states.h"
#include "runtime/storage/state_store.h"

namespace fairway {

class Exchange {
 public:
  Exchange(const TransitionSystem& system, const std::optional<SymmetryGroup>& group, Team& team);

  struct Arrivals {
    Row states;
    std::vector<Link> parents;
  };

  uint32_t holder_of(const Word* state);
  void post(const Word* state, StateId parent);
  /// Every rank has to call it. Valid until the next post.
  const Arrivals& deliver();
  /// Gives every rank the state and the parent that one has. Every rank has to call it.
  void broadcast(size_t from, Row& state, Link& parent);

  uint64_t bytes_sent() const { return bytes_sent_; }

 private:
  struct Outbox {
    StateWriter writer;
    std::string definitions = {};
    std::string rows = {};
  };

  Team& team_;
  StateLayout layout_;
  StateKeys keys_;
  Row buffer_;
  std::deque<Outbox> outboxes_;
  std::deque<StateReader> readers_;
  Arrivals kept_;
  Arrivals arrivals_;
  uint64_t bytes_sent_ = 0;
};

}  // namespace fairway
