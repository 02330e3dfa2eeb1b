// Random behaviours, for a model that is too large to exhaust.
//
// Behaviour number i depends on the seed and on i alone, and of several that fail the first is reported. So a seed
// gives the same failure with any number of workers.
#pragma once

#include "runtime/explore/options.h"
#include "runtime/explore/result.h"
#include "runtime/simulation/drawn_count.h"
#include "runtime/transition_system.h"

namespace fairway {

/// The options have a simulation and a seed. The verdict is never kOk. True if it found nothing by the time
/// that one of its own limits ended it. If it draws actions, it counts the steps that each has generated.
bool simulate(const TransitionSystem& system, const SearchOptions& options, SearchResult& result,
              std::vector<DrawnCount>& steps_by_action);

}  // namespace fairway
