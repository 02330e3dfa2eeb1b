// The search of explore/serial_explorer.h, from its first state to its verdict.
#pragma once

#include "runtime/explore/options.h"
#include "runtime/explore/result.h"
#include "runtime/transition_system.h"

namespace fairway {

/// Whether the options ask for it, or the model needs it.
bool is_serial(const ModelInfo& info, const SearchOptions& options);

/// Whether it found nothing, and came to its end or to a planned one.
bool search_serially(const TransitionSystem& system, const SearchOptions& options, SearchResult& result);

}  // namespace fairway
