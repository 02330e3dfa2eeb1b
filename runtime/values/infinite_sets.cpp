#include "runtime/values/infinite_sets.h"

#include <algorithm>
#include <atomic>
#include <vector>

#include "runtime/error.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/membership.h"
#include "runtime/values/symbolic.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

using Values = std::vector<Value>;

/// A larger finite part of a set stays as it is written.
constexpr uint64_t kLargestPart = 4096;

std::atomic<bool> has_met_infinite_set = false;

Kind kind_of(Value set) { return set.object().kind; }
bool is_combination(Value set) { return kind_of(set) >= Kind::kUnion && kind_of(set) <= Kind::kDifference; }
bool is_numbers(Value set) { return kind_of(set) == Kind::kNaturals || kind_of(set) == Kind::kIntegers; }
bool has(Value set, Value element) { return membership(element, set) == Member::kYes; }
bool is_small(Value set) { return set.is_listed_set() || is_at_most(set, kLargestPart); }

Value with_normal_parts(Value set) {
  Values parts;
  for (const Value part : set.object()) {
    parts.push_back(is_small(part) ? listed(part, nullptr) : is_finite(part) ? part : normal_form(part));
  }
  return make_symbolic(kind_of(set), {parts.data(), parts.size()}, set.object().keys);
}

/// What a tree of unions, intersections and differences is made of.
struct Leaves {
  Values elements = {};  ///< Of its listed sets.
  Values others = {};

  void add(Value set) {
    if (set.is_listed_set()) {
      elements.insert(elements.end(), set.object().begin(), set.object().end());
    } else if (is_combination(set)) {
      for (const Value part : set.object()) add(part);
    } else {
      others.push_back(set);
    }
  }
};

/// Whether the set has a value that is in none of its listed leaves, and in just those others that `is_in` names.
bool has_typical(Value set, const auto& is_in) {
  if (!is_combination(set)) return set.is_symbolic() && is_in(set);
  const bool first = has_typical(set.object()[0], is_in);
  const bool second = has_typical(set.object()[1], is_in);
  return kind_of(set) == Kind::kUnion ? first || second : first && second == (kind_of(set) == Kind::kIntersection);
}

/// The simplest set from which this one differs only in its listed elements; kNothing if that cannot be told.
Value bulk_of(Value set, const Values& others) {
  const bool has_common = has_typical(set, [](Value) { return true; });
  if (std::ranges::all_of(others, [&](Value other) { return written_alike(other, others[0]); })) {
    return has_common ? others[0] : make_set({});
  }
  if (!std::ranges::all_of(others, is_numbers)) return kNothing;
  const Value naturals = make_symbolic(Kind::kNaturals, {});
  const Value integers = make_symbolic(Kind::kIntegers, {});
  if (!has_typical(set, [](Value leaf) { return kind_of(leaf) == Kind::kIntegers; })) {
    return has_common ? naturals : make_set({});
  }
  return has_common ? integers : make_symbolic(Kind::kDifference, {{integers, naturals}});
}

Value normal_combination(Value set) {
  Leaves leaves;
  leaves.add(set);
  const Value bulk = bulk_of(set, leaves.others);
  if (bulk.is(kNothing)) return set;
  Collector missing;
  Collector extra;
  for (const Value element : leaves.elements) {
    if (has(set, element) != has(bulk, element)) (has(set, element) ? extra : missing).add(element);
  }
  if (bulk.is_listed_set()) return extra.set();
  const Value most = missing.size() == 0 ? bulk : make_symbolic(Kind::kDifference, {{bulk, missing.set()}});
  return extra.size() == 0 ? most : make_symbolic(Kind::kUnion, {{most, extra.set()}});
}

/// Finds values that are likely to tell two sets apart.
class Sampler {
 public:
  Sampler(Value a, Value b) {
    note_numbers(a);
    note_numbers(b);
  }

  /// Some of the set's elements.
  Values of(Value set) const {
    Values found = candidates(set);
    std::erase_if(found, [&](Value each) { return !has(set, each); });
    return found;
  }

 private:
  void note_number(int64_t number) {
    for (const int64_t near : {number - 1, number, number + 1}) {
      if (Value::fits(near)) numbers_.push_back(Value::integer(near));
    }
  }

  void note_numbers(Value value) {
    if (value.is_integer()) note_number(value.number());
    if (value.is_immediate()) return;
    for (const Value part : value.object()) note_numbers(part);
  }

  Values candidates(Value set) const {
    const Object& parts = set.object();
    Values found;
    switch (parts.kind) {
      case Kind::kSet: return {parts.begin(), parts.end()};
      case Kind::kInterval:
      case Kind::kNaturals:
      case Kind::kIntegers: return numbers_;
      case Kind::kStrings: return {make_string(""), make_string("\x01")};
      case Kind::kAnything: return {kTrue, Value::integer(-1), make_string("\x01"), make_tuple({}), make_set({})};
      case Kind::kPowerSet:
        found.push_back(make_set({}));
        for (const Value element : of(parts[0])) found.push_back(make_set({{element}}));
        return found;
      case Kind::kSequenceSet:
        found.push_back(make_tuple({}));
        for (const Value item : of(parts[0])) {
          found.insert(found.end(), {make_tuple({{item}}), make_tuple({{item, item, item}})});
        }
        return found;
      case Kind::kFunctionSet: return constant_functions(parts[0], parts[1]);
      case Kind::kProduct: return one_part_varied(parts);
      default:
        for (const Value part : parts) std::ranges::copy(of(part), std::back_inserter(found));
        return found;
    }
  }

  Values constant_functions(Value domain, Value range) const {
    Values found;
    for (const Value item : domain.is_listed_set() ? of(range) : Values()) {
      Object& function = allocate_function(domain);
      std::fill_n(function.items(), function.size, item);
      found.push_back(temporary(function));
    }
    return found;
  }

  Values one_part_varied(const Object& product) const {
    std::vector<Values> choices;
    Values usual;
    for (const Value part : product) {
      if (choices.emplace_back(of(part)).empty()) return {};
      usual.push_back(choices.back().front());
    }
    const Kind kind = product.keys.is(kNothing) ? Kind::kSequence : Kind::kFunction;
    Values found;
    for (size_t i = 0; i < usual.size(); ++i) {
      Values items = usual;
      for (const Value choice : choices[i]) {
        items[i] = choice;
        found.push_back(make_object(kind, {items.data(), items.size()}, product.keys));
      }
    }
    return found;
  }

  Values numbers_ = {Value::integer(0), Value::integer(1), Value::integer(-1)};
};

bool surely_differ(Value a, Value b) {
  if ((is_finite(a) && is_infinite(b)) || (is_infinite(a) && is_finite(b))) return true;
  const Sampler sampler(a, b);
  const auto exceeds = [&](Value set, Value other) {
    return std::ranges::any_of(sampler.of(set), [&](Value element) { return !has(other, element); });
  };
  if (exceeds(a, b) || exceeds(b, a)) return true;
  // A function on an infinite domain cannot be a sample.
  if (kind_of(a) != Kind::kFunctionSet || kind_of(b) != Kind::kFunctionSet) return false;
  const auto is_inhabited = [&](Value set) { return !sampler.of(set).empty(); };
  return std::ranges::all_of(a.object(), is_inhabited) &&
         (surely_differ(a.object()[0], b.object()[0]) || surely_differ(a.object()[1], b.object()[1]));
}

}  // namespace

Value normal_form(Value set) {
  if (!is_finite(set)) set = with_normal_parts(set);
  if (!is_finite(set) && is_combination(set)) set = normal_combination(set);
  if (is_finite(set)) return listed(set, nullptr);
  if (!values_may_hold_infinite_sets()) has_met_infinite_set.store(true, std::memory_order_relaxed);
  return set;
}

bool written_alike(Value a, Value b) {
  if (a.is(b)) return true;
  if (a.is_immediate() || b.is_immediate()) return false;
  const Object& x = a.object();
  const Object& y = b.object();
  return x.kind == y.kind && written_alike(x.keys, y.keys) &&
         std::equal(x.begin(), x.end(), y.begin(), y.end(), written_alike);
}

void expect_different(Value a, Value b, At at) {
  const ArenaScope scope;
  if (surely_differ(a, b)) return;
  fail(at, "cannot tell whether the sets " + to_short_text(a) + " and " + to_short_text(b) +
               " are equal; write them alike, or put finite sets in their place");
}

bool values_may_hold_infinite_sets() { return has_met_infinite_set.load(std::memory_order_relaxed); }

}  // namespace fairway
