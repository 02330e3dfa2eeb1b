// Parallel breadth-first search, a level at a time.
//
// A level is worked off in rounds. In each, the workers expand slices of the frontier, then insert the successors, then
// store and check those that were new. States get the numbers that one worker would give them, so the frontier is just
// a range of numbers, and nothing that is found depends on timing: not even which state stands for a VIEW.
//
// Under MPI, each rank does so for its own states, and the successors change hands before they are inserted. Every
// rank then has to make the same calls, and gets the counts of all.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "runtime/explore/expander.h"
#include "runtime/explore/pace.h"
#include "runtime/explore/trace.h"
#include "runtime/ranks/exchange.h"

namespace fairway {

class Explorer {
 public:
  /// Throws Refused, or the EvalError of SYMMETRY.
  Explorer(const TransitionSystem& system, const SearchOptions& options, WorkerPool& pool, Monitor& monitor,
           Team& team);

  // Both throw Interrupted. A level with a fault is finished all the same, so that the counts are reproducible.
  void add_initial_states();
  void expand_level();

  // In place of add_initial_states: states that are distinct and were checked, and then how far the search had come.
  void restore_states(const Word* states, const std::vector<Link>& parents);
  void restore_position(const Position& position);
  /// `save` is called between rounds, about every `checkpoint_seconds`.
  void save_periodically(std::function<void()> save) { save_ = std::move(save); }

  bool exhausted() const { return totals_.expanded == totals_.states; }
  bool has_all_initial_states() const { return has_all_initial_states_; }
  bool has_fault() const { return totals_.faults > 0; }
  Progress progress() const;
  const Tally& tally() const { return totals_.tally; }
  uint64_t bytes_sent() const { return totals_.bytes_sent; }
  /// The successors that each action gave in this run, with repeats.
  std::vector<uint64_t> steps_by_action() const;
  /// The last one at which no fault was known.
  const Position& position() const { return position_; }

  /// The first fault and the way to it. Only the rank that has it gets the fault, and that rank then speaks.
  std::optional<Fault> first_fault(Path& path);
  /// From an initial state to this one, as short as any.
  Path path_to(Link last) const;
  Row state(StateId number) const;
  uint32_t holder_of(const Word* state) { return exchange_ ? exchange_->holder_of(state) : 0; }
  const StateStore& store() const { return store_; }
  /// Null unless the model needs it.
  const StateGraph* graph() const { return graph_ ? &*graph_ : nullptr; }
  StateGraph* graph() { return graph_ ? &*graph_ : nullptr; }

 private:
  class InitialStates;
  /// Summed over the ranks.
  struct Totals {
    uint64_t states, candidates, expanded, level_end, faults, bytes_sent, saves_due;
    Tally tally;
  };

  void add_initial_round(const Word* states, size_t count);
  void expand_round();
  size_t expand_slices(Pace::Round round);
  void hand_over_successors();
  void take_in(const Word* states, const std::vector<Link>& parents);
  void use_slices(size_t count);
  void store_round(bool checks);
  void store_new_states(Slice& slice, Expander* checker);
  void store_edges(const Slice& slice);
  void collect_findings();
  void take_stock();
  void settle();

  const TransitionSystem& system_;
  const SearchOptions& options_;
  size_t width_;
  WorkerPool& pool_;
  Monitor& monitor_;
  Team& team_;
  std::optional<SymmetryGroup> group_;
  std::optional<StateGraph> graph_;
  std::deque<Expander> expanders_;  ///< By worker.
  bool keyed_;                      ///< Whether states differ from their keys.
  StateStore store_;
  std::unique_ptr<Exchange> exchange_;

  Position now_;
  bool has_all_initial_states_ = false;
  Position position_;
  Totals totals_ = {};
  std::function<void()> save_;
  double last_save_ = 0;

  Pace pace_;
  double seconds_ = 0;  ///< At the end of the last round.
  Row frontier_;
  std::deque<Slice> slices_;
  std::vector<VisitedSet::Batch*> batches_;  ///< Of the slices in use.
  std::optional<Fault> fault_;
};

}  // namespace fairway
