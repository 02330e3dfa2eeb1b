// The numbers of a run in TLC's words: progress, coverage and the totals.
#pragma once

#include "driver/tlc/messages.h"
#include "runtime/explore/result.h"
#include "runtime/search/coverage_figures.h"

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

/// With a warning if the figures are not those that TLC would give.
void show_coverage(const CoverageFigures& figures, const ModelInfo& info, const ActionInfo& start, Messages& out);

}  // namespace fairway::driver::tlc
