#include "runtime/values/membership.h"

#include <algorithm>

#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/infinite_sets.h"
#include "runtime/values/symbolic.h"

namespace fairway {
namespace {

Member from(bool yes) { return yes ? Member::kYes : Member::kNo; }

// A model value differs from everything else.
Member wrong_type(Value element) { return element.is_model_value() ? Member::kNo : Member::kUnlike; }

Member in_listed(Value element, const Object& set) {
  if (position(set, element) >= 0) return Member::kYes;
  const auto alike = [&](Value other) { return comparable(element, other); };
  return set.size == 0 || std::any_of(set.begin(), set.end(), alike) ? Member::kNo : Member::kUnlike;
}

Member all_in(const Object& items, const auto& set_at) {
  for (size_t i = 0; i < items.size; ++i) {
    if (const Member found = membership(items[i], set_at(i)); found != Member::kYes) return found;
  }
  return Member::kYes;
}

bool has_domain(const Object& function, Value domain) {
  if (function.keys.is(domain)) return true;
  if (!is_finite(domain)) {
    Collector keys;
    for (size_t i = 0; i < function.size; ++i) keys.add(key_at(function, i));
    return same(keys.sorted_set(), domain);
  }
  if (count(domain, nullptr) != function.size) return false;
  const Object& keys = as_set(domain, nullptr);
  for (size_t i = 0; i < keys.size; ++i) {
    if (!same(key_at(function, i), keys[i])) return false;
  }
  return true;
}

Member in_functions(const Object& function, const Object& set) {
  if (set.kind == Kind::kFunctionSet) {
    return has_domain(function, set[0]) ? all_in(function, [&](size_t) { return set[1]; }) : Member::kNo;
  }
  if (set.kind == Kind::kSequenceSet) {
    return function.kind == Kind::kSequence ? all_in(function, [&](size_t) { return set[0]; }) : Member::kNo;
  }
  if (function.size != set.size || !same(function.keys, set.keys)) return Member::kNo;
  return all_in(function, [&](size_t i) { return set[i]; });
}

Member in_power_set(Value element, Value base) {
  if (!element.is_set()) return wrong_type(element);
  if (element.is_symbolic() && base.is_symbolic() && written_alike(element, base)) return Member::kYes;
  return all_in(as_set(element, nullptr), [&](size_t) { return base; });
}

}  // namespace

Member membership(Value element, Value set) {
  const Object& parts = set.object();
  switch (parts.kind) {
    case Kind::kInterval:
      if (!element.is_integer()) return wrong_type(element);
      return from(parts[0].number() <= element.number() && element.number() <= parts[1].number());
    case Kind::kNaturals: return element.is_integer() ? from(element.number() >= 0) : wrong_type(element);
    case Kind::kIntegers: return element.is_integer() ? Member::kYes : wrong_type(element);
    case Kind::kStrings: return element.is_string() ? Member::kYes : wrong_type(element);
    case Kind::kAnything: return Member::kYes;
    case Kind::kPowerSet: return in_power_set(element, parts[0]);
    case Kind::kFunctionSet:
    case Kind::kSequenceSet:
    case Kind::kProduct: return element.is_function() ? in_functions(element.object(), parts) : wrong_type(element);
    case Kind::kUnion: {
      const Member first = membership(element, parts[0]);
      return first == Member::kYes ? first : std::max(first, membership(element, parts[1]));
    }
    case Kind::kIntersection:
    case Kind::kDifference: {
      const Member first = membership(element, parts[0]);
      if (first != Member::kYes) return first;
      return from((membership(element, parts[1]) == Member::kYes) == (parts.kind == Kind::kIntersection));
    }
    default: return in_listed(element, parts);
  }
}

}  // namespace fairway
