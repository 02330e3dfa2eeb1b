// Permanent, unique copies of values, so that a state is a short row of words and equal parts are stored once.
#pragma once

#include "runtime/values/value.h"

namespace fairway {

Value intern_object(Value value);

/// The permanent copy: two results are the same value exactly when they are the same word. Thread-safe. A finite
/// symbolic set is listed first.
inline Value intern(Value value) { return value.number() < 2 * Value::kIntegerLimit ? value : intern_object(value); }

/// A permanent copy that leaves a symbolic set symbolic: for constants, never for states.
Value intern_constant(Value value);

/// The permanent set of these ascending immediate values. It needs no ModelScope.
Value intern_immediates(List<Value> ascending);

/// A hash that depends on the content alone. That of an interned value is stored; a temporary is walked.
Word content_hash(Value value);

inline Word mix(Word a, Word b) {
  const auto wide = static_cast<__uint128_t>(a ^ 0x2d358dccaa6c78a5) * (b ^ 0x8bb84b93962eacc9);
  return static_cast<Word>(wide) ^ static_cast<Word>(wide >> 64);
}

}  // namespace fairway
