#include "runtime/library/bits.h"

#include <algorithm>

#include "runtime/error.h"

namespace fairway {
namespace {

__extension__ using Wide = unsigned __int128;
constexpr int64_t kWideBits = 128;

[[noreturn]] void fail_too_large(At at) { fail(at, "this bit vector is 2^61 or more, which the checker cannot hold"); }

int64_t lowest_bits(Wide number, int64_t width, At at) {
  if (width < kWideBits) number &= (Wide{1} << width) - 1;
  if (number >= Value::kIntegerLimit) fail_too_large(at);
  return static_cast<int64_t>(number);
}

}  // namespace

int64_t bits_product(int64_t a, int64_t b, int64_t width, At at) {
  return lowest_bits(static_cast<Wide>(a) * static_cast<Wide>(b), width, at);
}

int64_t bits_shift_left(int64_t a, int64_t places, int64_t width, At at) {
  if (places < 0) fail_type(at, "a natural number", Value::integer(places));
  const int64_t kept = lowest_bits(static_cast<Wide>(a), std::max<int64_t>(width - places, 0), at);
  return lowest_bits(static_cast<Wide>(kept) << std::min<int64_t>(places, Value::kTagShift), kWideBits, at);
}

}  // namespace fairway
