// Parallel breadth-first search, a level at a time.
//
// A level is worked off in rounds (round.h). States get the numbers that one worker would give them, so the frontier is
// just a range of numbers, and nothing that is found depends on timing: not even which state stands for a VIEW.
//
//     0 ........ expanded ........ level_end ........ states
//       done       rest of this level    next level, so far
//
// With peers, each process does so for its own states, makes the same calls as the others, and gets the counts of all.
#pragma once

#include <optional>
#include <vector>

#include "runtime/explore/explored.h"
#include "runtime/explore/peers.h"
#include "runtime/explore/round.h"

namespace fairway {

class Explorer final : public Explored {
 public:
  /// With a predecessor, call take_over next.
  Explorer(const TransitionSystem& system, const SearchOptions& options, const std::optional<SymmetryGroup>& group,
           WorkerPool& pool, Monitor& monitor, Peers& peers, const Explorer* predecessor = nullptr);

  // These throw Interrupted.
  /// `gives_up` is asked after each round. If it says so, the initial states are left unfinished.
  void add_initial_states(const std::function<bool()>& gives_up);
  /// Between levels, it begins the next.
  void expand_round();
  /// Decides which of the states that wait for a pass over the disk are new, and so brings position() up to date.
  void settle();

  // In place of add_initial_states: states that are distinct and were checked, and then how far the search had come.
  void restore_states(const Word* states, const std::vector<Link>& parents);
  void restore_position(const Position& position);

  /// Or go on from where another explorer of the same model stands, which has been settled. Its rows may be laid out
  /// in any way.
  void take_over(const Explorer& predecessor);

  bool is_between_levels() const { return totals_.expanded == totals_.level_end; }
  bool exhausted() const override { return totals_.expanded == totals_.states; }
  bool has_all_initial_states() const { return has_all_initial_states_; }
  Progress progress() const;
  const Tally& tally() const { return totals_.tally; }
  uint64_t bytes_sent() const { return totals_.bytes_sent; }
  /// The successors that each action gave in this run, with repeats.
  std::vector<uint64_t> steps_by_action() const;
  /// The last one at which no fault was known.
  const Position& position() const { return position_; }

  /// In any process.
  bool has_fault() const { return totals_.faults > 0; }
  /// The first of this process.
  const std::optional<Fault>& fault() const { return found_.fault; }
  /// With SearchOptions::continues: the violations that did not end the search.
  const std::vector<Fault>& passed() const { return found_.passed; }

  /// From an initial state to this one, as short as any.
  Path path_to(Link last) const override;
  size_t size() const override { return store_.size(); }
  Row state(StateId number) const override;
  StateId parent(StateId number) const override { return store_.parents(number, 1).front().state; }
  uint32_t holder_of(const Word* state) { return peers_.holder_of(state); }
  const StateStore& store() const { return store_; }
  /// Null unless the model needs it.
  const StateGraph* graph() const override { return graph_.get(); }
  StateGraph* graph() { return graph_.get(); }

 private:
  class InitialStates;
  /// Summed over the processes.
  struct Totals {
    uint64_t states, candidates, expanded, level_end, faults, bytes_sent;
    Tally tally;
  };

  void add_initial_round(const Word* states, size_t count);
  void take_findings(bool of_own_states = false);
  void update_totals();

  const TransitionSystem& system_;
  const SearchOptions& options_;
  size_t width_;
  WorkerPool& pool_;
  Monitor& monitor_;
  Peers& peers_;
  std::shared_ptr<StateGraph> graph_;
  Round round_;
  StateStore store_;

  Position now_;
  Position position_;
  bool has_all_initial_states_ = false;
  Totals totals_ = {};
  Findings found_;
  std::vector<uint64_t> earlier_steps_;  ///< By action, of a predecessor.

  Pace pace_;
  double seconds_ = 0;  ///< At the end of the last round.
  Row frontier_;
  /// While states are restored: how many have been, and where their last level starts.
  size_t restored_ = 0;
  size_t restored_level_start_ = 0;
};

}  // namespace fairway
