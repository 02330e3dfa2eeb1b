// Operators on functions, which include records and sequences.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// The index of a key among the function's items, or -1.
ptrdiff_t find_key(Value function, Value key, At at);
/// A copy with another item at that index.
Value with_item(Value function, ptrdiff_t index, Value item);

Value apply(Value function, Value key, At at);
Value domain(Value function, At at);
/// `key \in DOMAIN function`.
bool has_key(Value function, Value key, At at);
Value values_of(Value function, At at);
Value put(Value function, Value key, Value item, At at);
Value pair_function(Value key, Value item, At at);
Value merge_functions(Value preferred, Value other, At at);
Value tag_of(Value variant, Value tag_key, At at);

inline bool is_function(Value value, At /*at*/) { return value.is_function(); }
inline bool is_sequence(Value value, At /*at*/) { return value.is_sequence(); }

}  // namespace fairway
