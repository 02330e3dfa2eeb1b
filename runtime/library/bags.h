// Bags: functions from their elements to positive counts.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

bool is_a_bag(Value value, At at);
Value bag_plus(Value a, Value b, At at);
Value bag_minus(Value a, Value b, At at);
/// The sum of a set of bags.
Value bag_of_bags(Value bags, At at);
Value sub_bags(Value bag, At at);

}  // namespace fairway
