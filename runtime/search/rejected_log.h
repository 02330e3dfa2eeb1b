// Tells where a model could not follow its log: the first entry that no step matches, and the state before it.
#pragma once

#include "runtime/explore/explored.h"

namespace fairway {

/// Nothing if the model follows no log, if some state is beyond its end, or if the search left states out.
std::optional<StuckLog> find_stuck_log(const TransitionSystem& system, const Explored& explored);

/// Adds that to the message of a violation, and the way there if it has no trace.
void explain_stuck_log(const TransitionSystem& system, uint64_t seed, SearchResult& result);

}  // namespace fairway
