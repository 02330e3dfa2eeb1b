// The collections that a model's generated types are made of. See "Typed states" in docs/cpp-api.md.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <tuple>

#include "fairway/model.h"

namespace fairway::api {

/// Chooses an overload of `read`, which a generated header adds for each of its enums.
template <class T>
struct As {};

inline bool read(Value value, As<bool> /*type*/) { return value.as_bool(); }
inline int64_t read(Value value, As<int64_t> /*type*/) { return value.as_int(); }
inline std::string_view read(Value value, As<std::string_view> /*type*/) { return value.as_string(); }
template <std::constructible_from<Value> T>
T read(Value value, As<T> /*type*/) {
  return T(value);
}

/// A value, such as a step's argument, as that type.
template <class T>
T as(Value value) {
  return read(value, As<T>());
}

/// `texts` has the value of each enumerator, in the syntax of TLA+.
template <class Enum>
Enum enumerator(Value value, std::initializer_list<std::string_view> texts) {
  const auto* found = std::find(texts.begin(), texts.end(), value.text());
  if (found == texts.end()) throw Error(value.text() + " is no value of this enum");
  return static_cast<Enum>(found - texts.begin());
}

/// A compound value under a type.
class View {
 public:
  explicit View(Value value) : value_(value) {}

  /// Also where the model has a model value, such as Nil, in place of one of this type.
  Value untyped() const { return value_; }
  bool operator==(const View&) const = default;

 protected:
  template <class T>
  static std::vector<T> all_as(const std::vector<Value>& values) {
    std::vector<T> typed;
    for (const Value value : values) typed.push_back(as<T>(value));
    return typed;
  }

 private:
  Value value_;
};

template <class T>
class Set : public View {
 public:
  using View::View;

  std::vector<T> elements() const { return all_as<T>(untyped().elements()); }
  size_t size() const { return untyped().elements().size(); }
  bool contains(const T& element) const {
    const std::vector<T> all = elements();
    return std::find(all.begin(), all.end(), element) != all.end();
  }
};

/// Any function, bag or sequence. A sequence's keys count from 1.
template <class Key, class Item>
class Map : public View {
 public:
  using View::View;

  std::vector<Key> keys() const { return all_as<Key>(untyped().keys()); }
  std::vector<Item> elements() const { return all_as<Item>(untyped().elements()); }
  size_t size() const { return untyped().keys().size(); }
  bool contains(const Key& key) const { return index_of(key) < size(); }
  Item operator[](const Key& key) const {
    const size_t index = index_of(key);
    if (index == size()) throw Error("the key is not in the domain of " + untyped().text());
    return as<Item>(untyped().elements()[index]);
  }

 private:
  size_t index_of(const Key& key) const {
    const std::vector<Key> all = keys();
    return static_cast<size_t>(std::find(all.begin(), all.end(), key) - all.begin());
  }
};

template <class T>
using Seq = Map<int64_t, T>;

template <class... Ts>
class Tuple : public View {
 public:
  using View::View;

  /// Counted from 1.
  template <size_t kPosition>
  auto get() const {
    return as<std::tuple_element_t<kPosition - 1, std::tuple<Ts...>>>(untyped()[kPosition]);
  }
};

}  // namespace fairway::api
