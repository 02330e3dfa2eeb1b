// A value in one 64-bit word.
//
// The top three bits are a tag, chosen so that an integer is its own word and so that comparing two words as signed
// numbers orders model values, strings, booleans, integers and then everything compound. Compound values are
// immutable and canonical: a function on 1..n is always a Sequence, and keys and set elements are sorted.
#pragma once

#include <cstddef>
#include <cstdint>

namespace fairway {

using Word = uint64_t;

struct Object;

class Value {
 public:
  enum Tag : Word {
    kModelValue = 4,
    kString = 5,
    kBoolean = 6,
    kInterned = 1,   ///< Lives for ever; equal to another interned value only if the words are equal.
    kTemporary = 2,  ///< Lives in the thread's arena.
    kSymbolic = 3,   ///< A set that is described and not listed.
  };
  static constexpr int kTagShift = 61;
  static constexpr int64_t kIntegerLimit = int64_t{1} << kTagShift;  ///< Integers lie in [-limit, limit).

  Value() = default;

  static constexpr Value from_word(Word word) { return Value(word); }
  static constexpr Value tagged(Tag tag, Word payload) { return Value(Word{tag} << kTagShift | payload); }
  static constexpr Value integer(int64_t number) { return Value(static_cast<Word>(number)); }
  static constexpr Value boolean(bool truth) { return tagged(kBoolean, truth ? 1 : 0); }
  static Value pointer(Tag tag, const Object* object) { return tagged(tag, reinterpret_cast<Word>(object)); }
  static constexpr bool fits(int64_t number) { return Value(static_cast<Word>(number)).is_integer(); }

  constexpr Word word() const { return word_; }
  constexpr Word tag() const { return word_ >> kTagShift; }

  constexpr bool is_integer() const { return (word_ + Word{kIntegerLimit}) >> (kTagShift + 1) == 0; }
  constexpr bool is_boolean() const { return tag() == kBoolean; }
  constexpr bool is_string() const { return tag() == kString; }
  constexpr bool is_model_value() const { return tag() == kModelValue; }
  constexpr bool is_immediate() const { return number() < kIntegerLimit; }
  constexpr bool is_symbolic() const { return tag() == kSymbolic; }
  inline bool is_listed_set() const;
  bool is_set() const { return is_listed_set() || is_symbolic(); }
  inline bool is_sequence() const;
  /// Sequences and records are functions too.
  inline bool is_function() const;

  /// The accessors check nothing.
  constexpr int64_t number() const { return static_cast<int64_t>(word_); }
  constexpr bool truth() const { return (word_ & 1) != 0; }
  const Object& object() const {
    return *reinterpret_cast<const Object*>(word_ & Word{kIntegerLimit - 1});  // NOLINT(performance-no-int-to-ptr)
  }

  /// The same word. For the same value, see `same` in compare.h.
  constexpr bool is(Value other) const { return word_ == other.word_; }

 private:
  constexpr explicit Value(Word word) : word_(word) {}

  Word word_;
};

inline constexpr Value kTrue = Value::boolean(true);
inline constexpr Value kFalse = Value::boolean(false);
/// No value at all: an absent key, or a slot that is not filled yet.
inline constexpr Value kNothing = Value::tagged(Value::kBoolean, 2);

enum class Kind : uint8_t {
  kSequence,  ///< Items are the values at 1..size. The empty function is the empty sequence.
  kFunction,  ///< `keys` is a listed set; items are the values in its order.
  kSet,       ///< Items are the elements, ascending.
  // Symbolic sets, with their items.
  kInterval,      ///< Lowest and highest.
  kPowerSet,      ///< The base.
  kFunctionSet,   ///< Domain and range.
  kProduct,       ///< A set for each of `keys` (records), or for each position when `keys` is kNothing (tuples).
  kSequenceSet,   ///< The elements.
  kUnion,         ///< Two sets.
  kIntersection,  ///< Two sets.
  kDifference,    ///< Two sets.
  kNaturals,
  kIntegers,
  kStrings,
  kAnything,
};

/// The header of a compound value; `size` values follow it.
struct Object {
  uint32_t size;
  Kind kind;
  bool interned;
  Value keys;

  Value* items() { return reinterpret_cast<Value*>(this + 1); }
  const Value* begin() const { return reinterpret_cast<const Value*>(this + 1); }
  const Value* end() const { return begin() + size; }
  Value operator[](size_t index) const { return begin()[index]; }
};

inline bool Value::is_listed_set() const { return !is_immediate() && object().kind == Kind::kSet; }
inline bool Value::is_sequence() const { return !is_immediate() && object().kind == Kind::kSequence; }
inline bool Value::is_function() const { return !is_immediate() && object().kind <= Kind::kFunction; }

/// Bits below a symbol's rank. They hold a hash of its text, so that two models never spell one word differently.
inline constexpr int kSymbolHashBits = 40;

constexpr Word hash_text(const char* text, size_t length) {
  Word hash = 0xcbf29ce484222325;
  for (size_t i = 0; i < length; ++i) hash = (hash ^ static_cast<unsigned char>(text[i])) * 0x100000001b3;
  return hash ^ hash >> 29;
}

/// The string or model value that a model lists at `rank`.
constexpr Value symbol(Value::Tag tag, Word rank, const char* text, size_t length) {
  return Value::tagged(tag, rank << kSymbolHashBits | (hash_text(text, length) & ((Word{1} << kSymbolHashBits) - 1)));
}

/// A view of constant data, for the headers that generated code includes and that therefore avoid <span>.
template <class T>
struct List {
  const T* data = nullptr;
  size_t count = 0;

  constexpr List() = default;
  constexpr List(const T* first, size_t length) : data(first), count(length) {}
  template <size_t N>
  constexpr List(const T (&array)[N]) : data(array), count(N) {}  // NOLINT(google-explicit-constructor)

  constexpr size_t size() const { return count; }
  constexpr bool empty() const { return count == 0; }
  constexpr const T* begin() const { return data; }
  constexpr const T* end() const { return data + count; }
  constexpr const T& operator[](size_t index) const { return data[index]; }
};

}  // namespace fairway
