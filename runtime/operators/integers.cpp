#include "runtime/operators/integers.h"

#include "runtime/error.h"

namespace fairway {

void fail_overflow(int64_t a, const char* operation, int64_t b, At at) {
  fail(at, "overflow: " + std::to_string(a) + ' ' + operation + ' ' + std::to_string(b) + " does not fit in 62 bits");
}

void fail_divisor(int64_t divisor, const char* wanted, At at) {
  fail(at, std::string("the divisor must ") + wanted + ", but it is " + std::to_string(divisor));
}

int64_t power(int64_t base, int64_t exponent, At at) {
  if (exponent < 0) fail(at, "the exponent must not be negative, but it is " + std::to_string(exponent));
  if (base == 0 && exponent == 0) fail(at, "0 ^ 0 has no value");
  if (base >= -1 && base <= 1) return exponent % 2 == 0 ? base * base : base;
  int64_t result = 1;
  for (int64_t i = 0; i < exponent; ++i) {
    if (__builtin_mul_overflow(result, base, &result) || !Value::fits(result)) fail_overflow(base, "^", exponent, at);
  }
  return result;
}

}  // namespace fairway
