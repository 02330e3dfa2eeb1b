// Checks the temporal properties and ALWAYS_POSSIBLE on the graph that the search has built.
#pragma once

#include "runtime/explore/explored.h"
#include "runtime/storage/worker_pool.h"
#include "runtime/support/monitor.h"

namespace fairway {

/// Puts the first violation, in the order of the properties, into the result, or if that has `continued`, each name
/// once. It may be called between the levels of a search: a violation in a part of the graph is one in the whole.
void check_liveness(const TransitionSystem& system, const Explored& explored, WorkerPool& pool, const Monitor& monitor,
                    SearchResult& result);

}  // namespace fairway
