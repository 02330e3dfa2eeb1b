// Sets that are described and not listed: counting them, and producing their elements one at a time, in order.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// The most elements that a set may have when all of them are needed at once.
inline constexpr uint64_t kLargestListedSet = uint64_t{1} << 24;
/// The most from which `{x \in S : P}` may pick.
inline constexpr uint64_t kLargestFilteredSet = uint64_t{1} << 40;

Value make_symbolic(Kind kind, List<Value> parts, Value keys = kNothing);

/// Whether the set is known to be finite, or known to be infinite. `Nat \ Int` is neither.
bool is_finite(Value set);
bool is_infinite(Value set);

/// Whether it is finite and surely has at most `limit` elements. Lists nothing.
bool is_at_most(Value set, uint64_t limit);

[[noreturn]] void fail_too_large(Value set, At at, const char* purpose);

/// Fails if the set is infinite, or the count is too large for an integer.
uint64_t count(Value set, At at);

/// The same set, in a form that `nth` takes or listed. Fails if it is infinite, or not a set.
Value indexable(Value set, At at);

/// The element at an index in ascending order, of a symbolic set that `indexable` gave.
Value nth(const Object& set, uint64_t index);

}  // namespace fairway
