// Arithmetic. Integers have 62 bits, and a result outside them is an error.
#pragma once

#include "runtime/site.h"
#include "runtime/values/expect.h"

namespace fairway {

[[noreturn]] void fail_overflow(int64_t a, const char* operation, int64_t b, At at);
[[noreturn]] void fail_divisor(int64_t divisor, const char* wanted, At at);

inline int64_t add(int64_t a, int64_t b, At at) {
  if (!Value::fits(a + b)) fail_overflow(a, "+", b, at);
  return a + b;
}

inline int64_t subtract(int64_t a, int64_t b, At at) {
  if (!Value::fits(a - b)) fail_overflow(a, "-", b, at);
  return a - b;
}

inline int64_t multiply(int64_t a, int64_t b, At at) {
  int64_t product = 0;
  if (__builtin_mul_overflow(a, b, &product) || !Value::fits(product)) fail_overflow(a, "*", b, at);
  return product;
}

inline int64_t negate(int64_t a, At at) { return subtract(0, a, at); }

/// Rounds down.
inline int64_t divide(int64_t a, int64_t b, At at) {
  if (b == 0) fail_divisor(b, "not be zero", at);
  return subtract(a / b, a % b != 0 && (a < 0) != (b < 0) ? 1 : 0, at);
}

inline int64_t euclidean_modulo(int64_t a, int64_t b, At at) {
  if (b == 0) fail_divisor(b, "not be zero", at);
  const int64_t remainder = a % b;
  return remainder >= 0 ? remainder : remainder + (b < 0 ? -b : b);
}

inline int64_t euclidean_divide(int64_t a, int64_t b, At at) { return divide(a - euclidean_modulo(a, b, at), b, at); }

inline int64_t modulo(int64_t a, int64_t b, At at) {
  if (b <= 0) fail_divisor(b, "be positive", at);
  return euclidean_modulo(a, b, at);
}

inline bool less(int64_t a, int64_t b, At /*at*/) { return a < b; }
inline bool less_equal(int64_t a, int64_t b, At /*at*/) { return a <= b; }

int64_t power(int64_t base, int64_t exponent, At at);

}  // namespace fairway
