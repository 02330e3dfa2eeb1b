// The ways to order a set, and to pick from it.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// The sequences that hold each element once.
Value orderings(Value set, At at);
/// The bijections of the set onto itself.
Value permutations(Value set, At at);
/// The few of them that swap two neighbours, which generate the rest.
Value neighbour_swaps(Value set, At at);
Value subsets_of_size(Value size, Value set, At at);
/// The number of those.
int64_t count_subsets_of_size(int64_t size, int64_t elements, At at);

}  // namespace fairway
