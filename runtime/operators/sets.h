// Operators on sets, listed or symbolic.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

bool is_in(Value element, Value set, At at);
bool is_subset(Value subset, Value set, At at);
bool is_finite_set(Value set, At at);
int64_t cardinality(Value set, At at);

/// `element \in low..high`.
bool is_in_range(Value element, int64_t low, int64_t high, At at);

Value set_union(Value a, Value b, At at);
Value set_intersection(Value a, Value b, At at);
Value set_difference(Value a, Value b, At at);
Value big_union(Value sets, At at);

// These give symbolic sets, unless the result is tiny.
Value range(int64_t low, int64_t high, At at);
Value power_set(Value base, At at);
Value function_set(Value domain, Value values, At at);
Value sequence_set(Value elements, At at);
/// Records with `keys`, or tuples if that is kNothing.
Value product_set(Value keys, List<Value> sets, At at);
/// The functions that take, at each key of `choices`, an element of the set there.
Value selections(Value choices, At at);

/// The error of a CHOOSE that nothing satisfies.
[[noreturn]] void fail_no_witness(Value set, At at);

}  // namespace fairway
