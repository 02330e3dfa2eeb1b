// Adds the steps of a slice to the graph that liveness is checked on. A slice that expanded no state adds nothing.
#pragma once

#include "runtime/explore/slice.h"

namespace fairway {

/// On one thread, for the slices in their order.
void reserve_edges(Slice& slice, StateGraph& graph);
/// For many slices at once, when the table has numbered their successors.
void write_edges(const Slice& slice, size_t width, const VisitedSet& table, StateGraph& graph);

}  // namespace fairway
