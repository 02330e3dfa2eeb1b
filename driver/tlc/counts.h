// The numbers of a run in TLC's words: progress, coverage and the totals.
#pragma once

#include "driver/tlc/messages.h"
#include "ir/spec.h"
#include "runtime/explore/result.h"
#include "runtime/transition_system.h"

namespace fairway::driver::tlc {

class Counts {
 public:
  Counts(Messages& out, double seconds_between_lines) : out_(out), interval_(seconds_between_lines) {}

  /// It may be called often, and speaks when a line is due.
  void show_progress(const Progress& progress);
  /// Before the verdict.
  void end_search(const SearchResult& result);
  /// After the verdict.
  void show_totals(const SearchResult& result);

 private:
  void show_initial_states(uint64_t count);
  void show_line(const Progress& progress);

  Messages& out_;
  double interval_;
  bool has_shown_initial_states_ = false;
  bool was_checking_liveness_ = false;
  double next_line_ = 3;
};

/// The definition that gives the initial states; if they are written out in the specification, that.
ActionInfo initial_action(const ir::Spec& spec);

/// Of a result that has coverage. Call it within a ModelScope.
void show_coverage(const SearchResult& result, const TransitionSystem& system, const ActionInfo& start, Messages& out);

}  // namespace fairway::driver::tlc
