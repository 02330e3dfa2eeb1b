// Operators of the bundled TLA+ modules on sequences, functions and sets.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// The tuple itself, which must have that many items: what `<<x, y>> \in S` demands of the elements of S.
Value tuple_of_size(Value tuple, Value size, At at);

/// Ascending.
Value set_to_sequence(Value set, At at);
/// The items at whose positions `wanted` is true.
Value keep_where(Value sequence, Value wanted, At at);
/// A stable insertion sort, in which `precedes[i][j]`, for j < i, says whether item i goes before item j.
Value sort_by(Value sequence, Value precedes, At at);
Value reversed(Value sequence, At at);
/// The concatenation of a sequence of sequences, or of strings.
Value flattened(Value sequences, At at);

bool is_injective(Value function, At at);
Value sum_of_values(Value function, At at);
Value product_of_values(Value function, At at);

/// Of a set of integers.
Value largest(Value set, At at);
Value smallest(Value set, At at);

}  // namespace fairway
