// Sets, functions, sequences and records, as generated code sees them. The types are thin, since every run pays for
// compiling them: each method hands its words to a function of the runtime.
#pragma once

#include "runtime/operators.h"
#include "runtime/typed/any.h"

namespace fairway::typed {

enum class Loop : uint8_t { kNone, kAll, kAny, kChoose, kWhere, kImage, kTabulate, kIsDefined };

namespace untyped {

Any loop(Loop kind, Any set, const Closure& body);
Any union_of(Any sets, Line line);
Any selections_of(Any choices, Line line);
Any set_of(List<Any> elements);
Any function_of(Any keys, const void* items, size_t count);
bool contains(Any set, Any element, Line line);
bool within(Any element, Any low, Any high, Line line);
bool is_subset_of(Any subset, Any set, Line line);
Any united(Any a, Any b, Line line);
Any without(Any a, Any b, Line line);
Any look_up(Any function, Any key, Line line, Doing doing);
Any item(Any sequence, Any index, Line line);
Any replaced(Any sequence, Any index, Any item, Line line);
Int length_of(Any sequence, Line line);
Int size_of(Any set, Line line);
Int total_of(Any function, Line line);
bool has(Any function, Any key, Line line);
Any domain_of(Any function, Line line);
Any restricted(Any function, Any keys, Line line);
Any with(Any function, Any key, Any item, Line line);
Any updated(Any function, Any key, const Closure& change);
Any put(Any function, Any key, Any item, Line line);
Any merged(Any preferred, Any other, Line line);
Any bag_sum(Any a, Any b, Line line);
Any bag_difference(Any a, Any b, Line line);
Any tag(Any variant, Any key, Line line);

}  // namespace untyped

template <class T>
struct Set : Any {
  static Set of() { return as<Set>(untyped::set_of({})); }
  template <size_t kSize>
  static Set of(const Any (&elements)[kSize]) {
    return as<Set>(untyped::set_of(elements));
  }

  bool contains(Operand element) const { return untyped::contains(*this, element.any, element.line); }
  bool is_subset_of(Operand set) const { return untyped::is_subset_of(*this, set.any, set.line); }
  Int size(Line line = __builtin_LINE()) const { return untyped::size_of(*this, line); }
  Set operator|(Operand other) const { return as<Set>(untyped::united(*this, other.any, other.line)); }
  Set operator&(Operand other) const { return as<Set>(set_intersection(*this, other.any, site(other.line))); }
  Set without(Operand other) const { return as<Set>(untyped::without(*this, other.any, other.line)); }

  template <class Lambda>
  bool all(const Lambda& test, Line line = __builtin_LINE()) const {
    return loop(Loop::kAll, test, line).held().truth();
  }
  template <class Lambda>
  bool any(const Lambda& test, Line line = __builtin_LINE()) const {
    return loop(Loop::kAny, test, line).held().truth();
  }
  /// The least element that passes.
  template <class Lambda>
  T choose(const Lambda& test, Line line = __builtin_LINE()) const {
    return as<T>(loop(Loop::kChoose, test, line));
  }
  template <class Lambda>
  Set where(const Lambda& test, Line line = __builtin_LINE()) const {
    return as<Set>(loop(Loop::kWhere, test, line));
  }
  template <class Result, class Lambda>
  Result image(const Lambda& change, Line line = __builtin_LINE()) const {
    return as<Result>(loop(Loop::kImage, change, line));
  }
  /// The function that has this set as its domain.
  template <class Result, class Lambda>
  Result tabulate(const Lambda& item, Line line = __builtin_LINE()) const {
    return as<Result>(loop(Loop::kTabulate, item, line));
  }

 private:
  template <class Lambda>
  [[gnu::always_inline]] Any loop(Loop kind, const Lambda& body, Line line) const {
    return untyped::loop(kind, *this, {call_with<T, Lambda>, &body, kCaptures<Lambda>, line});
  }
};

inline Set<Int> integers(Operand low, Operand high) {
  return as<Set<Int>>(range(number(low), number(high), site(high.line)));
}
inline bool within(Operand element, Operand low, Operand high) {
  return untyped::within(element.any, low.any, high.any, high.line);
}
inline Int operator*(Operand a, Operand b) { return compute(multiply, a.any, b.any, b.line); }
/// Rounds down.
inline Int operator/(Operand a, Operand b) { return compute(divide, a.any, b.any, b.line); }
inline Int operator%(Operand a, Operand b) { return compute(modulo, a.any, b.any, b.line); }

inline Any union_of_all(Operand sets) { return untyped::union_of(sets.any, sets.line); }
/// The functions that take, at each key, an element of the set that `choices` has there.
inline Any all_selections(Operand choices) { return untyped::selections_of(choices.any, choices.line); }
inline Any constructor_of(Operand variant, Operand key) { return untyped::tag(variant.any, key.any, key.line); }
[[noreturn]] inline bool assertion_fails(Operand message) { fail_assertion(message.any, site(message.line)); }

/// What every function can do.
template <class Self, class K, class V>
struct Function : Any {
  V operator[](Operand key) const { return as<V>(untyped::look_up(*this, key.any, key.line, Doing::kLookUp)); }
  bool has(Operand key) const { return untyped::has(*this, key.any, key.line); }
  Set<K> domain(Line line = __builtin_LINE()) const { return as<Set<K>>(untyped::domain_of(*this, line)); }
  Set<V> values(Line line = __builtin_LINE()) const { return as<Set<V>>(values_of(*this, site(line))); }
  /// The sum of its values.
  Int total(Line line = __builtin_LINE()) const { return untyped::total_of(*this, line); }

  /// As EXCEPT, these change nothing if the key is not in the domain.
  Self with(Operand key, Any item) const { return as<Self>(untyped::with(*this, key.any, item, key.line)); }
  template <class Lambda>
  Self update(Operand key, const Lambda& change) const {
    return as<Self>(untyped::updated(*this, key.any, {call_with<V, Lambda>, &change, kCaptures<Lambda>, key.line}));
  }
  /// Adds the key if it is new.
  Self put(Operand key, Any item) const { return as<Self>(untyped::put(*this, key.any, item, key.line)); }
  /// This function where it is defined, and the other elsewhere.
  Self or_else(Operand other) const { return as<Self>(untyped::merged(*this, other.any, other.line)); }
  Self restricted_to(Operand keys) const { return as<Self>(untyped::restricted(*this, keys.any, keys.line)); }
  /// Of bags.
  Self plus(Operand bag) const { return as<Self>(untyped::bag_sum(*this, bag.any, bag.line)); }
  Self minus(Operand bag) const { return as<Self>(untyped::bag_difference(*this, bag.any, bag.line)); }

  static Self of() { return as<Self>(untyped::function_of(kNothing, nullptr, 0)); }
  template <size_t kSize>
  static Self of(const Any (&items)[kSize]) {
    return as<Self>(untyped::function_of(kNothing, items, kSize));
  }
  /// The items are for the keys in their order.
  template <size_t kSize>
  static Self on(Any keys, const Any (&items)[kSize]) {
    return as<Self>(untyped::function_of(keys, items, kSize));
  }
  static Self pair(Any key, Any item) { return as<Self>(pair_function(key, item, nullptr)); }
};

/// A function whose domain is the same throughout the model.
template <class K, class V>
struct Array : Function<Array<K, V>, K, V> {};

template <class K, class V>
struct Map : Function<Map<K, V>, K, V> {};

template <class T>
struct Bag : Function<Bag<T>, T, Int> {};

/// `[]` and `from_to` count from 1, as TLA+ does, and `at`, `slice` and `replace` from 0, as Dafny does.
template <class T>
struct Seq : Function<Seq<T>, Int, T> {
  Int length(Line line = __builtin_LINE()) const { return untyped::length_of(*this, line); }
  T head(Line line = __builtin_LINE()) const { return as<T>(fairway::head(*this, site(line))); }
  Seq tail(Line line = __builtin_LINE()) const { return as<Seq>(fairway::tail(*this, site(line))); }
  Seq append(Operand item) const { return as<Seq>(fairway::append(*this, item.any, site(item.line))); }
  Seq concat(Operand other) const { return as<Seq>(fairway::concat(*this, other.any, site(other.line))); }
  Seq from_to(Operand first, Operand last) const {
    return as<Seq>(sub_sequence(*this, number(first), number(last), site(last.line)));
  }

  T at(Operand index) const { return as<T>(untyped::item(*this, index.any, index.line)); }
  Seq slice(Operand begin, Operand end) const {
    return as<Seq>(fairway::slice(*this, number(begin), number(end), site(end.line)));
  }
  Seq replace(Operand index, Any item) const { return as<Seq>(untyped::replaced(*this, index.any, item, index.line)); }
};

/// The base of the model's records, variants and tuples.
template <class Self>
struct Record : Any {
  Self with(Operand key, Any item) const { return as<Self>(untyped::with(*this, key.any, item, key.line)); }
  template <class Old, class Lambda>
  Self update(Operand key, const Lambda& change) const {
    return as<Self>(untyped::updated(*this, key.any, {call_with<Old, Lambda>, &change, kCaptures<Lambda>, key.line}));
  }
  Self put(Operand key, Any item) const { return as<Self>(untyped::put(*this, key.any, item, key.line)); }

 protected:
  template <class T>
  T field(Any key, Line line) const {
    return as<T>(untyped::look_up(*this, key, line, Doing::kField));
  }
  /// Of a variant whose constructors without fields are plain strings.
  template <class T>
  T tag(Any key, Line line) const {
    return as<T>(untyped::tag(*this, key, line));
  }
  /// `fields` holds a word for each key.
  static Self make(Any keys, const void* fields) {
    return as<Self>(untyped::function_of(keys, fields, keys.held().object().size));
  }
};

template <class... Ts>
struct Tuple : Record<Tuple<Ts...>> {
  static Tuple of(const Any (&items)[sizeof...(Ts)]) {
    return as<Tuple>(untyped::function_of(kNothing, items, sizeof...(Ts)));
  }

  /// Counted from 1.
  template <int kPosition>
  auto get(Line line = __builtin_LINE()) const {
    return this->template field<typename Nth<kPosition, Ts...>::Type>(kPosition, line);
  }

 private:
  template <int kPosition, class First, class... Rest>
  struct Nth : Nth<kPosition - 1, Rest...> {};
  template <class First, class... Rest>
  struct Nth<1, First, Rest...> {
    using Type = First;
  };
};

}  // namespace fairway::typed
