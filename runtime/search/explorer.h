// Parallel breadth-first search, a level at a time.
//
// A level is worked off in rounds. In each, the workers expand slices of the frontier, then insert the successors, then
// store and check those that were new. States get the numbers that one worker would give them, so the frontier is just
// a range of numbers, and nothing that is found depends on timing: not even which state stands for a VIEW.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "runtime/search/expander.h"
#include "runtime/search/pace.h"

namespace fairway {

class Explorer {
 public:
  /// Throws BadSymmetry, or the EvalError of SYMMETRY.
  Explorer(const TransitionSystem& system, const SearchOptions& options, WorkerPool& pool, Monitor& monitor);

  // Both throw Interrupted. A level with a fault is finished all the same, so that the counts are reproducible.
  void add_initial_states();
  void expand_level();

  bool exhausted() const { return expanded_ == visited_.size(); }
  const std::optional<Fault>& fault() const { return fault_; }
  Progress progress() const;
  const Tally& tally() const { return tally_; }

  const Word* state(StateId number) const;
  /// From an initial state to this one, as short as any.
  std::vector<StateId> path_to(StateId number) const;
  /// Null unless the model needs it.
  const StateGraph* graph() const { return graph_ ? &*graph_ : nullptr; }

 private:
  class InitialStates;

  void add_initial_round(const Word* states, size_t count);
  void expand_round(Pace::Round round);
  void use_slices(size_t count);
  void store_round();
  void store_new_states(Slice& slice, Expander& expander);
  void make_room_for_edges();
  void store_edges(const Slice& slice);
  void finish_round();

  const TransitionSystem& system_;
  size_t width_;
  uint64_t state_limit_;
  WorkerPool& pool_;
  Monitor& monitor_;
  std::optional<SymmetryGroup> group_;
  std::optional<StateGraph> graph_;
  std::deque<Expander> expanders_;  ///< By worker.
  bool keyed_;                      ///< Whether states differ from their keys.

  VisitedSet visited_;
  PageArray<Word> states_;  ///< Only if `keyed_`: the first state that was found with each key.
  PageArray<StateId> parents_;
  size_t expanded_ = 0;
  size_t level_end_ = 0;
  uint64_t levels_expanded_ = 0;

  Pace pace_;
  double round_start_ = 0;
  std::deque<Slice> slices_;
  std::vector<VisitedSet::Batch*> batches_;  ///< Of the slices in use.
  Tally tally_;
  std::optional<Fault> fault_;
};

}  // namespace fairway
