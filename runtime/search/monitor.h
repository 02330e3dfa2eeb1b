// The search's side of SearchOptions: the clock, the stop flag and the progress callback.
#pragma once

#include <chrono>

#include "runtime/search/search.h"

namespace fairway {

/// Ends a search as kIncomplete.
struct Interrupted {
  std::string reason;
};

class Monitor {
 public:
  explicit Monitor(const SearchOptions& options) : options_(options), next_report_(options.progress_seconds) {}

  /// Any thread may call it.
  void throw_if_stopped() const {
    if (options_.stop != nullptr && options_.stop->load(std::memory_order_relaxed)) throw Interrupted{"it was stopped"};
  }

  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  /// Passes it on if enough time has gone by.
  void report(const Progress& progress) {
    if (!options_.progress || progress.seconds < next_report_) return;
    next_report_ = progress.seconds + options_.progress_seconds;
    options_.progress(progress);
  }

 private:
  using Clock = std::chrono::steady_clock;

  const SearchOptions& options_;
  Clock::time_point start_ = Clock::now();
  double next_report_;
};

}  // namespace fairway
