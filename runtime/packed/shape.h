// A shape is a way to write some values as a code of a fixed number of bits. Equal values get equal codes.
#pragma once

#include "runtime/packed/bits.h"
#include "runtime/site.h"
#include "runtime/values/compare.h"
#include "runtime/values/membership.h"

namespace fairway {

struct Shape {
  enum class Kind : uint8_t {
    kAny,  ///< The handle of the interned value.
    kBoolean,
    kInteger,      ///< The distance from `low`.
    kEnumeration,  ///< The index in `values`.
    kStruct,       ///< A function on `values`: the codes of `parts`, one for each key, the first lowest.
    kBitSet,       ///< A subset of `values`: a bit for each.
  };

  Kind kind;
  uint32_t width;
  int64_t low = 0;
  int64_t high = 0;
  /// A listed set. It is held by address because generated code fills in its constants when it is loaded.
  const Value* values = nullptr;
  List<const Shape*> parts = {};
};

/// Thrown when a value does not fit the shape that was guessed for it. The search then starts again with wider
/// shapes; it is not an error of the model, and so is no EvalError.
struct ShapeTooNarrow {};
[[noreturn]] void fail_shape();

/// False if the value does not fit. The bits must be zero before.
bool try_pack(const Shape& shape, Value value, Word* words, Word offset = 0);
/// The result may be a temporary.
Value unpack(const Shape& shape, const Word* words, Word offset = 0);
/// The elements of a set that are in the universe of a bit set.
void project(const Shape& shape, Value set, Word* words, At at);

inline Word* words_of(int64_t& code) { return reinterpret_cast<Word*>(&code); }
template <size_t kWords>
Word* words_of(Bits<kWords>& code) {
  return code.words;
}

template <class Code>
Code pack(const Shape& shape, Value value) {
  Code code{};
  if (!try_pack(shape, value, words_of(code))) fail_shape();
  return code;
}

inline Value unpacked(const Shape& shape, int64_t code) { return unpack(shape, words_of(code)); }
template <size_t kWords>
Value unpacked(const Shape& shape, Bits<kWords> code) {
  return unpack(shape, code.words);
}

inline Value element(Value listed, int64_t index) { return listed.object().begin()[index]; }
/// Or -1.
inline int64_t index_in(Value set, Value wanted) { return position(set.object(), wanted); }
inline int64_t offset_in(int64_t number, int64_t low, int64_t high) {
  return number < low || number > high ? -1 : number - low;
}
/// False also where the model would fail for a value of another type.
inline bool is_member(Value wanted, Value set) { return membership(wanted, set) == Member::kYes; }

[[noreturn]] Value no_witness(Value set, At at);
[[noreturn]] void fail_to_fail();

/// Stands for a code where computing the argument is known to fail, which gives the error its usual words.
template <class Code>
[[noreturn, gnu::cold]] Code never(Value /*failing*/) {
  fail_to_fail();
}

template <class Code>
Code projected(const Shape& shape, Value set, At at) {
  Code code{};
  project(shape, set, words_of(code), at);
  return code;
}

/// The guards.
inline int64_t within(int64_t number, int64_t low, int64_t high) {
  if (number < low || number > high) fail_shape();
  return number;
}
inline int64_t number_within(Value value, int64_t low, int64_t high) { return within(value.number(), low, high); }
inline int64_t truth_code(Value value) {
  if (!value.is_boolean()) fail_shape();
  return value.truth() ? 1 : 0;
}
inline int64_t present(int64_t code) {
  if (code < 0) fail_shape();
  return code;
}

}  // namespace fairway
