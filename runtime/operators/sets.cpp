#include "runtime/operators/sets.h"

#include <algorithm>

#include "runtime/error.h"
#include "runtime/operators/loops.h"
#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/infinite_sets.h"
#include "runtime/values/membership.h"
#include "runtime/values/symbolic.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

void expect_set(Value value, At at) {
  if (!value.is_set()) fail_type(at, "a set", value);
}

bool is_empty(Value set) { return set.is_listed_set() && set.object().size == 0; }

Value only_the_empty_function() { return make_set({{make_tuple({})}}); }

[[noreturn]] void fail_unlike(Value element, Value set, At at) {
  fail(at, "cannot tell whether " + to_short_text(element) + " is in " + to_short_text(set) + ": their types differ");
}

// The set itself comes back if nothing is dropped, so that an interned set stays interned.
Value keep_members(Value set, Value other, bool wanted) {
  const Object& elements = set.object();
  Object& result = allocate(Kind::kSet, elements.size);
  result.size = 0;
  for (const Value element : elements) {
    const bool found =
        other.is_symbolic() ? membership(element, other) == Member::kYes : position(other.object(), element) >= 0;
    if (found == wanted) result.items()[result.size++] = element;
  }
  return result.size == elements.size ? set : temporary(result);
}

Value with_element(Value set, Value element) {
  const Object& elements = set.object();
  const Value* place =
      std::lower_bound(elements.begin(), elements.end(), element, [](Value a, Value b) { return compare(a, b) < 0; });
  if (place != elements.end() && same(*place, element)) return set;
  Object& result = allocate(Kind::kSet, elements.size + size_t{1});
  Value* slot = std::copy(elements.begin(), place, result.items());
  *slot = element;
  std::copy(place, elements.end(), slot + 1);
  return temporary(result);
}

Value merge_listed(Value a, Value b) {
  const Object& x = a.object();
  const Object& y = b.object();
  if (x.size < y.size) return merge_listed(b, a);
  if (y.size <= 1) return y.size == 0 ? a : with_element(a, y[0]);
  Object& result = allocate(Kind::kSet, size_t{x.size} + y.size);
  const Value* last = std::set_union(x.begin(), x.end(), y.begin(), y.end(), result.items(),
                                     [](Value left, Value right) { return compare(left, right) < 0; });
  result.size = static_cast<uint32_t>(last - result.items());
  return result.size == x.size ? a : temporary(result);
}

}  // namespace

bool is_in(Value element, Value set, At at) {
  expect_set(set, at);
  const Member found = membership(element, set);
  if (found == Member::kUnlike && context.strict) fail_unlike(element, set, at);
  return found == Member::kYes;
}

bool is_in_range(Value element, int64_t low, int64_t high, At at) {
  if (element.is_integer()) return low <= element.number() && element.number() <= high;
  return is_in(element, range(low, high, at), at);
}

bool is_subset(Value subset, Value set, At at) {
  expect_set(subset, at);
  expect_set(set, at);
  if (written_alike(subset, set)) return true;
  if (subset.object().kind == Kind::kPowerSet && set.object().kind == Kind::kPowerSet) {
    return is_subset(subset.object()[0], set.object()[0], at);
  }
  if (subset.object().kind == Kind::kNaturals && set.object().kind == Kind::kIntegers) return true;
  for (const Value element : Sweep(subset, at)) {
    if (!is_in(element, set, at)) return false;
  }
  return true;
}

bool is_finite_set(Value set, At at) {
  expect_set(set, at);
  if (!is_finite(set) && !is_infinite(set)) fail(at, "cannot tell whether " + to_short_text(set) + " is finite");
  return is_finite(set);
}

int64_t cardinality(Value set, At at) {
  return set.is_listed_set() ? set.object().size : static_cast<int64_t>(count(set, at));
}

Value set_union(Value a, Value b, At at) {
  if (a.is_listed_set() && b.is_listed_set()) return merge_listed(a, b);
  expect_set(a, at);
  expect_set(b, at);
  if (is_empty(a) || is_empty(b)) return is_empty(a) ? b : a;
  return make_symbolic(Kind::kUnion, {{a, b}});
}

Value set_intersection(Value a, Value b, At at) {
  expect_set(a, at);
  expect_set(b, at);
  if (a.is_symbolic() && b.is_symbolic()) return make_symbolic(Kind::kIntersection, {{a, b}});
  const bool from_a = b.is_symbolic() || (!a.is_symbolic() && a.object().size <= b.object().size);
  return from_a ? keep_members(a, b, true) : keep_members(b, a, true);
}

Value set_difference(Value a, Value b, At at) {
  expect_set(a, at);
  expect_set(b, at);
  if (is_empty(b)) return a;
  return a.is_symbolic() ? make_symbolic(Kind::kDifference, {{a, b}}) : keep_members(a, b, false);
}

Value big_union(Value sets, At at) {
  Collector elements;
  Value infinite = make_set({});
  for (const Value set : Elements(sets, at)) {
    if (set.is_symbolic()) {
      infinite = set_union(infinite, set, at);
    } else {
      for (const Value element : as_set(set, at)) elements.add(element);
    }
  }
  return set_union(elements.set(), infinite, at);
}

Value range(int64_t low, int64_t high, At /*at*/) {
  constexpr int64_t kWorthListing = 64;
  if (high - low >= kWorthListing) return make_symbolic(Kind::kInterval, {{Value::integer(low), Value::integer(high)}});
  Object& set = allocate(Kind::kSet, high < low ? 0 : static_cast<size_t>(high - low + 1));
  for (uint32_t i = 0; i < set.size; ++i) set.items()[i] = Value::integer(low + i);
  return temporary(set);
}

Value power_set(Value base, At at) {
  expect_set(base, at);
  return make_symbolic(Kind::kPowerSet, {{base}});
}

Value function_set(Value domain, Value values, At at) {
  expect_set(domain, at);
  expect_set(values, at);
  if (is_at_most(domain, kLargestListedSet)) domain = listed(domain, at);
  if (is_empty(domain)) return only_the_empty_function();
  return is_empty(values) ? values : make_symbolic(Kind::kFunctionSet, {{domain, values}});
}

Value sequence_set(Value elements, At at) {
  expect_set(elements, at);
  return is_empty(elements) ? only_the_empty_function() : make_symbolic(Kind::kSequenceSet, {{elements}});
}

Value product_set(Value keys, List<Value> sets, At at) {
  for (const Value set : sets) expect_set(set, at);
  return std::any_of(sets.begin(), sets.end(), is_empty) ? make_set({}) : make_symbolic(Kind::kProduct, sets, keys);
}

Value selections(Value choices, At at) {
  const Object& sets = as_function(choices, at);
  return product_set(sets.keys, {sets.begin(), sets.size}, at);
}

void fail_no_witness(Value set, At at) {
  fail(at, "there is nothing to choose: no element of " + to_short_text(set) + " satisfies the condition");
}

}  // namespace fairway
