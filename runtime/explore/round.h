// One round of the search, on all the workers of one process: expand some states, insert their successors into the
// visited set, and store and check those that were new. Each of the three is parallel, and ends before the next begins.
#pragma once

#include <deque>
#include <vector>

#include "runtime/explore/batch_expander.h"
#include "runtime/explore/expander.h"
#include "runtime/explore/pace.h"
#include "runtime/storage/state_store.h"
#include "runtime/values/search_point.h"

namespace fairway {

class Round {
 public:
  /// `graph` is null unless liveness is checked.
  Round(const TransitionSystem& system, const SearchOptions& options, const std::optional<SymmetryGroup>& group,
        StateGraph* graph, WorkerPool& pool, const Monitor& monitor);

  const StateKeys& keys() const { return expanders_.front().keys(); }
  /// Of the states that are expanded from now on: 1 for the initial states, and 0 before there are any.
  void set_level(uint64_t level);

  // Each of these replaces the round's candidates, which are the states that may be new.
  void admit_initial(const Word* states, size_t count);
  /// `frontier` holds the states from number `first` on. Gives the size of their successors in words.
  size_t expand(StateId first, const Word* frontier, Pace::Plan plan);
  /// States that have passed the constraints before: on another rank, on another engine, or in an earlier run.
  void take_in(const Word* states, const std::vector<Link>& parents);

  /// Calls `visit(state, parent)`, with the thread's search point at the candidates' level.
  template <class Visit>
  void for_each_candidate(const Visit& visit) const {
    search_point.level = level_ + 1;
    for (size_t task = 0; task < bundles_.size(); ++task) slices_[task].for_each_row(width_, visit);
  }

  /// Of the new states.
  enum class Checks { kSkip, kRun };
  void store(StateStore& store, Checks checks);

  /// What the rounds have counted and found since the last call.
  Findings take_findings() { return std::exchange(findings_, {}); }
  /// The successors that each action has given in all rounds, with repeats.
  std::vector<uint64_t> steps_by_action() const;

 private:
  template <class Fill>
  void fill_slices(size_t slices, size_t items, const Fill& fill);
  void store_new_states(Slice& slice, StateStore& store, size_t worker, Checks checks);
  void collect_findings();
  void keep_repeats_apart();

  size_t width_;
  size_t actions_;
  StateGraph* graph_;
  WorkerPool& pool_;
  const Monitor& monitor_;
  uint64_t level_ = 0;
  std::deque<Expander> expanders_;             ///< By worker.
  std::deque<BatchExpander> batch_expanders_;  ///< The same; none unless the system allows them.
  std::deque<Slice> slices_;
  std::vector<VisitedSet::Bundle*> bundles_;  ///< Of the slices in use.
  Findings findings_;
  bool may_restore_repeats_;
  std::optional<RowSet> restored_keys_;
};

}  // namespace fairway
