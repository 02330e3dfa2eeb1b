#include "runtime/search/periodic.h"

#include <algorithm>
#include <utility>

#include "runtime/library/run.h"
#include "runtime/values/context.h"
#include "runtime/values/search_point.h"

namespace fairway {

// As in TLC.
constexpr double kSecondsToFirst = 3;

PeriodicCheck::PeriodicCheck(const TransitionSystem& system, SearchOptions& options)
    : system_(system),
      check_{"_PERIODIC", system.info().periodic, nullptr},
      interval_(options.periodic_seconds),
      next_(std::min(interval_, kSecondsToFirst)) {
  if (check_.query == kNoQuery) return;
  options.progress = [this, show = std::move(options.progress)](const Progress& progress) {
    if (show) show(progress);
    if (progress.seconds >= next_ && !progress.checking_liveness) evaluate(progress);
  };
}

void PeriodicCheck::evaluate(const Progress& progress) {
  next_ = progress.seconds + interval_;
  note_progress(progress);
  const ArenaScope temporaries;
  const uint64_t level = std::exchange(search_point.level, 0);
  Fault fault{Verdict::kAssumption, {Culprit::Kind::kConstant, check_.query}, &check_};
  try {
    const bool is_false = system_.evaluate(check_.query, nullptr, nullptr).is(kFalse);
    search_point.level = level;
    if (!is_false) return;
  } catch (const EvalError& error) {
    fault.verdict = verdict_of(error);
    fault.error = error;
  }
  fault_ = std::move(fault);
  throw Interrupted{"_PERIODIC failed"};
}

void PeriodicCheck::report(SearchResult& result) const {
  if (fault_ && result.verdict == Verdict::kIncomplete) describe(*fault_, result, "check");
}

}  // namespace fairway
