// Paths in a graph, which is given as a set of nodes and a set of pairs. Pairs with an end outside the nodes do not
// count.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// The nodes at the end of a path of one or more edges from `start`.
Value reachable_nodes(Value start, Value nodes, Value edges, At at);
/// The pairs of nodes that a path of one or more edges joins.
Value transitive_closure(Value nodes, Value edges, At at);
/// The paths, as sequences of one or more nodes, that visit no node twice.
Value simple_paths(Value nodes, Value edges, At at);

}  // namespace fairway
