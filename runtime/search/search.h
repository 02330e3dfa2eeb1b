// Checks a model: its assumptions, then every reachable state, then its temporal properties.
#pragma once

#include <atomic>
#include <functional>
#include <optional>

#include "runtime/search/result.h"
#include "runtime/transition_system.h"

namespace fairway {

struct Progress {
  uint64_t distinct = 0;
  uint64_t generated = 0;
  uint64_t depth = 0;
  uint64_t waiting = 0;  ///< States found and not yet expanded.
  double seconds = 0;
  bool checking_liveness = false;
};

struct SearchOptions {
  /// 0 for as many as the process has cores.
  unsigned workers = 0;
  /// Overrides ModelInfo::check_deadlock.
  std::optional<bool> check_deadlock = {};
  /// Once true, the search soon ends as kIncomplete. A signal handler or another thread may set it.
  const std::atomic<bool>* stop = nullptr;
  /// Called about every `progress_seconds`, never by two threads at once.
  std::function<void(const Progress&)> progress = {};
  double progress_seconds = 0.1;
  /// The search ends as kIncomplete soon after it has found more distinct states than this.
  uint64_t state_limit = UINT64_MAX;
  /// Whether a large search also checks liveness on the way, without which an endless one would never check it.
  bool early_liveness = true;
};

/// Unless it is kIncomplete, the result is the same for any number of workers, down to the trace. The search runs on
/// threads of its own, so the caller needs neither a large stack nor a ModelScope. Failures become verdicts.
SearchResult search(const TransitionSystem& system, const SearchOptions& options = {});

}  // namespace fairway
