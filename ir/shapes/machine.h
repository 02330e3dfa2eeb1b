// Operations on words and bits, which `pack_states` puts in the place of operations on values.
#pragma once

#include <string>
#include <vector>

#include "ir/op.h"
#include "runtime/packed/shape.h"

namespace fairway::ir {

/// Results that were computed during translation, one for each index.
struct Table {
  Held held;  ///< kInteger, or words of bits.
  std::vector<Word> words;

  auto operator<=>(const Table&) const = default;
};

struct Machine {
  enum class Form : uint8_t {
    kCall,      ///< `name` is a function of the runtime. `shape`, if any, is its first argument.
    kInfix,     ///< `name` is a C++ operator, between the arguments or before the only one.
    kLookup,    ///< The entry of `table` at the argument.
    kConstant,  ///< The one entry of `table`.
    kRange,     ///< A call that gives a loop its range; `result` is how the binder is held.
    kNever,     ///< A call whose argument is known to fail.
  };

  Form form;
  Held result;
  std::string name = {};
  size_t values = 0;     ///< How many of the first arguments are passed as values. The others go as they are held.
  bool fails = false;    ///< It may throw.
  bool located = false;  ///< The place in the model is its last argument.
  uint32_t time = 1;     ///< In about the time of an addition; of a range, the rounds to expect.
  const Shape* shape = nullptr;
  const Table* table = nullptr;
};

/// The C++ type.
inline std::string type_name(Held held) {
  if (held >= Held::kBits) return "Bits<" + std::to_string(words_in(held)) + '>';
  return held == Held::kBoolean ? "bool" : held == Held::kInteger ? "int64_t" : "Value";
}

/// How a code of that many bits is held.
constexpr Held held_in_bits(uint32_t width) {
  return width <= kWidestNumber ? Held::kInteger : held_in_words((width + 63) / 64);
}

}  // namespace fairway::ir
