// Operators of the bundled TLA+ modules on sequences, functions and sets.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// The tuple itself, which must have that many items: what `<<x, y>> \in S` demands of the elements of S.
Value tuple_of_size(Value tuple, Value size, At at);

/// Gives `result`. An operator's arguments are lazy, and this one has `first` evaluated before it.
inline Value after_evaluating(Value /*first*/, Value result, At /*at*/) { return result; }

/// Ascending.
Value set_to_sequence(Value set, At at);
/// The items at whose positions `wanted` is true.
Value keep_where(Value sequence, Value wanted, At at);
/// A stable insertion sort, in which `precedes[i][j]`, for j < i, says whether item i goes before item j.
Value sort_by(Value sequence, Value precedes, At at);
/// Both sequences as one, in which `ahead[j]` items of the first stand before item j of the second.
Value merged_at(Value first, Value second, Value ahead, At at);
Value reversed(Value sequence, At at);
/// The concatenation of a sequence of sequences, or of strings.
Value flattened(Value sequences, At at);

/// Of a sequence or a string, from left to right. An empty `old` stands before each item.
Value with_parts_replaced(Value sequence, Value old, Value replacement, At at);

/// For each value of the function, the least key that has it.
Value least_keys(Value function, At at);
/// For each value of `groups`, the sum of `amounts` at the keys that have it.
Value sums_by_group(Value groups, Value amounts, At at);
bool is_injective(Value function, At at);
Value sum_of_values(Value function, At at);
Value product_of_values(Value function, At at);

/// Of a set of integers.
Value largest(Value set, At at);
Value smallest(Value set, At at);

}  // namespace fairway
