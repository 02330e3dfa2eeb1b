// RandomElement and the Randomization module.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

Value random_element(Value set, At at);
/// All of the set, if it has no more than `size` elements.
Value random_subset(int64_t size, Value set, At at);
/// So many draws, each of a subset with `average_size` elements on average.
Value random_subsets(int64_t draws, int64_t average_size, Value set, At at);

}  // namespace fairway
