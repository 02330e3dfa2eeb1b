// The base of the types that generated code computes with.
//
// Each is one word: a Value, or a deferred value, which stands for a part of the state that has not been read yet (see
// memo/deferred.h). A type gives names to operations. It is never trusted: each operation checks what it gets, as the
// evaluator's does, so a model that mixes its types still has its meaning.
#pragma once

#include "runtime/operators/lazy.h"
#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway::typed {

/// A line of the generated file. With the kind of operation, it finds the place in the model that an error is about.
using Line = int;
enum class Doing : uint8_t { kOther, kLookUp, kField, kCompare, kArithmetic, kOrder, kTruth, kLoop, kUpdate, kMember };

At site(Line line, Doing doing = Doing::kOther);
inline At here(Line line = __builtin_LINE()) { return site(line); }

/// Reads the state, if the value is a deferred one.
Value resolve(Value value);

template <class T>
concept Enumeration = __is_enum(T);

// NOLINTBEGIN(google-explicit-constructor): generated code reads as its model does because these are implicit.
class Any {
 public:
  Any() = default;
  [[gnu::always_inline]] constexpr Any(Value value) : word_(__builtin_bit_cast(Word, value)) {}
  [[gnu::always_inline]] constexpr Any(bool truth) : Any(Value::boolean(truth)) {}
  [[gnu::always_inline]] constexpr Any(int number) : word_(static_cast<Word>(number)) {}
  [[gnu::always_inline]] constexpr Any(int64_t number) : word_(static_cast<Word>(number)) {}
  template <Enumeration E>
  [[gnu::always_inline]] constexpr Any(E symbol) : word_(static_cast<Word>(symbol)) {}

  /// As it is, deferred or not.
  [[gnu::always_inline]] constexpr Value held() const { return __builtin_bit_cast(Value, word_); }
  Value value() const { return held().is_symbolic() ? resolve(held()) : held(); }
  operator Value() const { return value(); }

 private:
  Word word_;
};

/// An argument that knows its line, since a C++ operator can have no default argument.
struct Operand {
  [[gnu::always_inline]] constexpr Operand(Any given, Line where = __builtin_LINE()) : any(given), line(where) {}
  [[gnu::always_inline]] constexpr Operand(bool given, Line where = __builtin_LINE()) : any(given), line(where) {}
  [[gnu::always_inline]] constexpr Operand(int given, Line where = __builtin_LINE()) : any(given), line(where) {}
  [[gnu::always_inline]] constexpr Operand(int64_t given, Line where = __builtin_LINE()) : any(given), line(where) {}
  template <Enumeration E>
  [[gnu::always_inline]] constexpr Operand(E given, Line where = __builtin_LINE()) : any(given), line(where) {}

  Any any;
  Line line;
};

/// The same value under another type.
template <class T>
[[gnu::always_inline]] inline T as(Any any) {
  if constexpr (Enumeration<T>) {
    return static_cast<T>(any.value().word());
  } else {
    return __builtin_bit_cast(T, any);
  }
}

/// A variable or field of an enumeration, which is read from the state only when it is used.
template <class E>
struct Stored : Any {
  Stored() = default;
  [[gnu::always_inline]] constexpr Stored(E symbol) : Any(symbol) {}
  operator E() const { return as<E>(*this); }
};

/// A string or model value that no enumeration lists.
struct Symbol : Any {
  Symbol() = default;
  constexpr explicit Symbol(Word word) : Any(Value::from_word(word)) {}
};

bool truth_of(Any any, Line line);
inline bool truth(Operand operand) {
  const Value held = operand.any.held();
  return held.is_boolean() ? held.truth() : truth_of(operand.any, operand.line);
}

struct Bool : Any {
  Bool() = default;
  [[gnu::always_inline]] constexpr Bool(bool truth) : Any(truth) {}
  /// Generated code calls `truth` instead where the value may be no boolean.
  explicit operator bool() const { return truth({*this, 0}); }
};

struct Int : Any {
  Int() = default;
  [[gnu::always_inline]] constexpr Int(int number) : Any(number) {}
  [[gnu::always_inline]] constexpr Int(int64_t number) : Any(number) {}
};
// NOLINTEND(google-explicit-constructor)

bool equal_words(Any a, Any b, Line line);
inline bool equal(Operand a, Operand b) { return equal_words(a.any, b.any, b.line); }
inline bool operator==(Operand a, Operand b) { return equal_words(a.any, b.any, b.line); }
inline bool operator!=(Operand a, Operand b) { return !equal_words(a.any, b.any, b.line); }

int64_t number_of(Any any, Line line);
inline int64_t number(Operand a) { return number_of(a.any, a.line); }

bool is_less(Any a, Any b, Line line);
bool is_at_most(Any a, Any b, Line line);
inline bool operator<(Operand a, Operand b) { return is_less(a.any, b.any, b.line); }
inline bool operator<=(Operand a, Operand b) { return is_at_most(a.any, b.any, b.line); }
inline bool operator>(Operand a, Operand b) { return !is_at_most(a.any, b.any, b.line); }
inline bool operator>=(Operand a, Operand b) { return !is_less(a.any, b.any, b.line); }

using Arithmetic = int64_t (*)(int64_t, int64_t, At);
Int sum(Any a, Any b, Line line);
Int difference(Any a, Any b, Line line);
Int compute(Arithmetic operation, Any a, Any b, Line line);
inline Int operator+(Operand a, Operand b) { return sum(a.any, b.any, b.line); }
inline Int operator-(Operand a, Operand b) { return difference(a.any, b.any, b.line); }
inline Int operator-(Operand a) { return difference(0, a.any, a.line); }

/// A lambda whose captures are words. The runtime may keep a copy, and remember what it gives; see memo/memo.h.
struct Closure {
  using Code = Any (*)(const void* captures, Any argument);

  Code code;
  const void* captures;
  uint32_t size;
  Line line;

  Any operator()(Any argument) const { return code(captures, argument); }
};

template <class Lambda>
constexpr uint32_t kCaptures = sizeof(Lambda) / sizeof(Word);

template <class Argument, class Lambda>
Any call_with(const void* lambda, Any argument) {
  return (*static_cast<const Lambda*>(lambda))(as<Argument>(argument));
}

template <class Lambda>
Any call(const void* lambda, Any /*argument*/) {
  return (*static_cast<const Lambda*>(lambda))();
}

Any postpone(const Closure& closure);
Any demand(Any lazy);
Any remember(const Closure& closure);
bool succeeds(const Closure& closure);

/// A definition or an argument that is computed when it is first used, if ever.
template <class T>
class Later {
 public:
  Later(T known) : lazy_(known) {}  // NOLINT(google-explicit-constructor)
  template <class Lambda>
  static Later of(const Lambda& lambda) {
    return __builtin_bit_cast(Later, postpone({call<Lambda>, &lambda, kCaptures<Lambda>, 0}));
  }

  T operator()() const { return as<T>(demand(lazy_)); }

 private:
  Any lazy_;
};

/// The lambda's result, which is looked up if it has been computed from the same parts of a state before.
template <class T, class Lambda>
T remembered(const Lambda& lambda) {
  return as<T>(remember({call<Lambda>, &lambda, kCaptures<Lambda>, 0}));
}

template <class Lambda>
bool is_defined(const Lambda& lambda) {
  return succeeds({call<Lambda>, &lambda, kCaptures<Lambda>, 0});
}

/// Precedes an operation that prints, or whose result does not follow from its arguments, and so must really run.
void before_effect();
bool assumed(bool condition, Line line = __builtin_LINE());

Any compute_once(Once& kept, const Closure& closure);
/// A constant that is too costly to fold: computed at its first use, by any thread, and then kept.
template <class T, class Lambda>
T once(const Lambda& lambda) {
  static Once kept;
  return as<T>(compute_once(kept, {call<Lambda>, &lambda, 0, 0}));
}

}  // namespace fairway::typed
