// RandomElement and the Randomization module. `place` tells the uses apart; see ir/passes/place_random_choices.h.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

Value random_element(Value set, int64_t place, At at);
/// All of the set, if it has no more than `size` elements.
Value random_subset(int64_t size, Value set, int64_t place, At at);
/// So many draws, each of a subset with `average_size` elements on average.
Value random_subsets(int64_t draws, int64_t average_size, Value set, int64_t place, At at);

}  // namespace fairway
