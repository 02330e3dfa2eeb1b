// Evaluates a model's _PERIODIC from time to time, and ends the search if it is false.
#pragma once

#include "runtime/explore/fault.h"
#include "runtime/explore/options.h"
#include "runtime/transition_system.h"

namespace fairway {

class PeriodicCheck {
 public:
  /// Hooks itself into the options' progress.
  PeriodicCheck(const TransitionSystem& system, SearchOptions& options);
  PeriodicCheck(const PeriodicCheck&) = delete;
  PeriodicCheck& operator=(const PeriodicCheck&) = delete;

  /// If it ended the search, that becomes the verdict.
  void report(SearchResult& result) const;

 private:
  void evaluate(const Progress& progress);

  const TransitionSystem& system_;
  Check check_;
  double interval_;
  double next_;
  std::optional<Fault> fault_;
};

}  // namespace fairway
