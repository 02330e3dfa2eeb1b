// The operators of the module Bitwise, and those of Dafny's bit vectors.
#pragma once

#include "runtime/values/expect.h"

namespace fairway {

inline int64_t as_natural(Value value, At at) {
  if (as_int(value, at) < 0) fail_type(at, "a natural number", value);
  return value.number();
}

inline Value bits_and(Value a, Value b, At at) { return Value::integer(as_natural(a, at) & as_natural(b, at)); }
inline Value bits_or(Value a, Value b, At at) { return Value::integer(as_natural(a, at) | as_natural(b, at)); }
inline Value bits_xor(Value a, Value b, At at) { return Value::integer(as_natural(a, at) ^ as_natural(b, at)); }

/// Flips the bits up to the highest that is set.
inline Value bits_not(Value a, At at) {
  const auto bits = static_cast<Word>(as_natural(a, at));
  return Value::from_word(bits == 0 ? 0 : ~bits & (~Word{0} >> __builtin_clzll(bits)));
}

inline Value bits_shift_right(Value a, Value places, At at) {
  const int64_t bits = as_natural(a, at);
  return Value::integer(as_natural(places, at) < Value::kTagShift ? bits >> places.number() : 0);
}

/// These two give the lowest `width` bits of the result, and fail if that is too large for an integer.
int64_t bits_product(int64_t a, int64_t b, int64_t width, At at);
int64_t bits_shift_left(int64_t a, int64_t places, int64_t width, At at);

}  // namespace fairway
