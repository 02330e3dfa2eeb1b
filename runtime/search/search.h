// Checks a model: its assumptions, then every reachable state, then its temporal properties.
#pragma once

#include "runtime/explore/options.h"
#include "runtime/explore/result.h"
#include "runtime/transition_system.h"

namespace fairway {

/// Unless it is kIncomplete, the result is the same for any number of workers, down to the trace. The search runs on
/// threads of its own, so the caller needs neither a large stack nor a ModelScope. Failures become verdicts.
SearchResult search(const TransitionSystem& system, const SearchOptions& options = {});

}  // namespace fairway
