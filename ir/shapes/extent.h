// Extents: finite descriptions of the values that an expression may have. They only guide the choice of shapes; every
// store into a shape is checked, so a wrong extent costs time and never an answer.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "runtime/values/value.h"

namespace fairway::ir::shapes {

struct Extent;

/// Ends included. An end at the limit of Value's integers means that there is none.
struct Interval {
  static constexpr int64_t kLowest = -Value::kIntegerLimit;
  static constexpr int64_t kHighest = Value::kIntegerLimit - 1;

  int64_t low = kHighest;
  int64_t high = kLowest;

  static Interval all() { return {kLowest, kHighest}; }
  bool empty() const { return low > high; }
  bool is_bounded() const { return low != kLowest && high != kHighest; }
  bool covers(Interval other) const { return other.empty() || (low <= other.low && other.high <= high); }
  auto operator<=>(const Interval&) const = default;
};

Interval hull(Interval a, Interval b);
Interval sum(Interval a, Interval b);
Interval negated(Interval a);
Interval product(Interval a, Interval b);

/// Functions with one domain.
struct Variant {
  Word keys;  ///< An interned set.
  std::vector<const Extent*> parts;
  bool indexed = false;  ///< Its keys are computed, as an array's are.

  const Object& key_set() const { return Value::from_word(keys).object(); }
  auto operator<=>(const Variant&) const = default;
};

/// The union of what its members describe. Each is made once, so equal extents have one address.
struct Extent {
  bool anything = false;
  std::vector<int64_t> atoms = {};  ///< Words of booleans, strings and model values, ascending.
  Interval integers = {};
  std::vector<Variant> variants = {};
  /// Functions whose domain varies: sequences that grow, maps. Null if there are none.
  const Extent* keys = nullptr;
  const Extent* items = nullptr;
  /// Sets of these. Null if there are no sets.
  const Extent* elements = nullptr;

  bool has_functions() const { return !variants.empty() || keys != nullptr; }
  /// Of integers, other immediate values, functions and sets, how many it has.
  int sorts() const;
  auto operator<=>(const Extent&) const = default;
};

class Extents {
 public:
  const Extent* make(Extent extent) { return &*all_.insert(std::move(extent)).first; }
  const Extent* nothing() { return make({}); }
  const Extent* anything() { return make({.anything = true}); }
  const Extent* booleans() { return make({.atoms = {kFalse.number(), kTrue.number()}}); }
  const Extent* integers(Interval range) { return make({.integers = range.empty() ? Interval{} : range}); }
  const Extent* sets_of(const Extent* elements) { return make({.elements = elements}); }
  const Extent* functions(Value keys, std::vector<const Extent*> parts, bool indexed);
  const Extent* maps(const Extent* keys, const Extent* items) { return make({.keys = keys, .items = items}); }
  const Extent* sequences(const Extent* items) { return maps(integers({1, Interval::kHighest}), items); }

  /// Of an interned value, and of the elements of an interned set.
  const Extent* of(Value value);
  const Extent* elements_of(Value set);

  /// If `widen`, a bound that `b` moves is given up, so that a fixed point comes soon.
  const Extent* join(const Extent* a, const Extent* b, bool widen = false);
  /// With what is nested deeper than that taken for anything.
  const Extent* cut(const Extent* extent, int depth);

  const Extent* elements(const Extent* sets) {
    return sets->anything ? sets : sets->elements != nullptr ? sets->elements : nothing();
  }
  const Extent* keys(const Extent* functions);
  /// Of all keys, if `key` is anything.
  const Extent* items(const Extent* functions, const Extent* key);

  /// All of its values as an interned set, if they are no more than `limit`.
  std::optional<Value> list(const Extent* extent, uint64_t limit);

 private:
  const Extent* join_parts(const Extent* a, const Extent* b, bool widen);
  Value as_set(const Extent* extent);

  std::set<Extent> all_;
  std::map<Word, const Extent*> of_elements_;
  std::map<std::tuple<const Extent*, const Extent*, bool>, const Extent*> joins_;
  std::map<std::pair<const Extent*, int>, const Extent*> cuts_;
};

/// Whether the extent may have this value; true where that is not plain.
bool may_have(const Extent* extent, Value value);

/// Whether a strict model may compare any value of one with any of the other.
bool are_comparable(const Extent* a, const Extent* b);

}  // namespace fairway::ir::shapes
