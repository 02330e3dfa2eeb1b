#include "runtime/values/symbolic.h"

#include <algorithm>
#include <array>

#include "runtime/error.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/membership.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

constexpr uint64_t kTooMany = Value::kIntegerLimit;

uint64_t times(uint64_t a, uint64_t b) {
  return static_cast<uint64_t>(std::min<__uint128_t>(static_cast<__uint128_t>(a) * b, kTooMany));
}

uint64_t raised(uint64_t base, uint64_t exponent) {
  if (base <= 1) return exponent == 0 ? 1 : base;
  uint64_t result = 1;
  for (; exponent > 0 && result < kTooMany; --exponent) result = times(result, base);
  return result;
}

bool is_combination(Kind kind) { return kind >= Kind::kUnion && kind <= Kind::kDifference; }

// Saturates at kTooMany. Exact, unless a union, intersection or difference is involved.
uint64_t upper_bound(Value value) {
  const Object& set = value.object();
  switch (set.kind) {
    case Kind::kSet: return set.size;
    case Kind::kInterval: return std::min(static_cast<uint64_t>(set[1].number() - set[0].number()) + 1, kTooMany);
    case Kind::kPowerSet: return raised(2, upper_bound(set[0]));
    case Kind::kFunctionSet: return raised(std::max<uint64_t>(upper_bound(set[1]), 1), upper_bound(set[0]));
    case Kind::kProduct: {
      uint64_t product = 1;
      for (const Value part : set) product = times(product, upper_bound(part));
      return product;
    }
    case Kind::kUnion: return std::min(upper_bound(set[0]) + upper_bound(set[1]), kTooMany);
    case Kind::kIntersection: return std::min(upper_bound(set[0]), upper_bound(set[1]));
    case Kind::kDifference: return upper_bound(set[0]);
    default: return kTooMany;
  }
}

void add_elements(Value set, At at, Collector& into, const auto& wanted) {
  for (const Value element : as_set(set, at)) {
    if (wanted(element)) into.add(element);
  }
}

Value list_combination(const Object& set, At at) {
  Collector result;
  const auto in = [&](Value part) { return [=](Value element) { return membership(element, part) == Member::kYes; }; };
  if (set.kind == Kind::kUnion) {
    for (const Value part : set) add_elements(part, at, result, [](Value) { return true; });
  } else if (set.kind == Kind::kDifference) {
    add_elements(set[0], at, result, [&](Value element) { return !in(set[1])(element); });
  } else {
    const size_t smaller = upper_bound(set[0]) <= upper_bound(set[1]) ? 0 : 1;
    add_elements(set[smaller], at, result, in(set[1 - smaller]));
  }
  return result.set();
}

// A set with more elements has too many subsets to go through.
constexpr size_t kLargestBase = 63;

constexpr auto kBinomials = [] {
  std::array<std::array<uint64_t, kLargestBase + 1>, kLargestBase + 1> rows = {{{1}}};
  for (size_t n = 1; n <= kLargestBase; ++n) {
    rows[n][0] = 1;
    for (size_t k = 1; k <= n; ++k) rows[n][k] = rows[n - 1][k - 1] + rows[n - 1][k];
  }
  return rows;
}();

// Subsets are ordered by size and then like words in a dictionary.
Value nth_subset(const Object& base, uint64_t index) {
  uint64_t size = 0;
  for (uint64_t of_size = 1; index >= of_size; of_size = kBinomials[base.size][++size]) index -= of_size;
  Object& subset = allocate(Kind::kSet, size);
  for (uint64_t next = 0, taken = 0; taken < size; ++next) {
    const uint64_t starting_here = kBinomials[base.size - next - 1][size - taken - 1];
    if (index < starting_here) {
      subset.items()[taken++] = base[next];
    } else {
      index -= starting_here;
    }
  }
  return temporary(subset);
}

// The index is a number whose last digit picks the last item.
Value fill_by_digits(Object& result, uint64_t index, const auto& choices_at) {
  for (size_t i = result.size; i-- > 0;) {
    const Object& choices = choices_at(i).object();
    result.items()[i] = choices[index % choices.size];
    index /= choices.size;
  }
  return temporary(result);
}

}  // namespace

Value make_symbolic(Kind kind, List<Value> parts, Value keys) {
  Object& set = allocate(kind, parts.size(), keys);
  std::copy(parts.begin(), parts.end(), set.items());
  return Value::pointer(Value::kSymbolic, &set);
}

bool is_finite(Value set) {
  if (!set.is_symbolic()) return true;
  const Object& parts = set.object();
  switch (parts.kind) {
    case Kind::kInterval: return true;
    case Kind::kPowerSet:
    case Kind::kFunctionSet:
    case Kind::kProduct:
    case Kind::kUnion: return std::all_of(parts.begin(), parts.end(), is_finite);
    case Kind::kIntersection: return is_finite(parts[0]) || is_finite(parts[1]);
    case Kind::kDifference: return is_finite(parts[0]);
    default: return false;
  }
}

bool is_infinite(Value set) {
  if (is_finite(set)) return false;
  const Object& parts = set.object();
  const auto has_elements = [](Value part) { return !is_combination(part.object().kind) || is_infinite(part); };
  switch (parts.kind) {
    case Kind::kPowerSet:
    case Kind::kUnion: return std::any_of(parts.begin(), parts.end(), is_infinite);
    case Kind::kFunctionSet: return is_infinite(parts[1]) && has_elements(parts[0]);
    case Kind::kProduct:
      return std::any_of(parts.begin(), parts.end(), is_infinite) &&
             std::all_of(parts.begin(), parts.end(), has_elements);
    case Kind::kSequenceSet: return has_elements(parts[0]);
    case Kind::kIntersection: return false;
    case Kind::kDifference: return is_infinite(parts[0]) && is_finite(parts[1]);
    default: return true;
  }
}

bool is_at_most(Value set, uint64_t limit) { return is_finite(set) && upper_bound(set) <= limit; }

void fail_too_large(Value set, At at, const char* purpose) {
  fail(at, "the set " + to_short_text(set) + " is too large to " + purpose + "; use smaller constants");
}

uint64_t count(Value set, At at) {
  const uint64_t elements = upper_bound(indexable(set, at));
  if (elements == kTooMany) fail_too_large(set, at, "count or go through");
  return elements;
}

Value indexable(Value set, At at) {
  if (set.is_listed_set()) return set;
  if (!set.is_symbolic()) fail_type(at, "a set", set);
  if (!is_finite(set)) {
    fail(at, "cannot list the elements of the infinite set " + to_short_text(set) + "; put a finite set in its place");
  }
  const Object& parts = set.object();
  if (is_combination(parts.kind)) return list_combination(parts, at);
  if (std::none_of(parts.begin(), parts.end(), [](Value part) { return part.is_symbolic(); })) return set;
  Object& ready = allocate(parts.kind, parts.size, parts.keys);
  for (size_t i = 0; i < parts.size; ++i) ready.items()[i] = listed(parts[i], at);
  const bool no_function =
      parts.kind == Kind::kFunctionSet && ready[0].object().size > 0 && ready[1].object().size == 0;
  return no_function ? ready[1] : Value::pointer(Value::kSymbolic, &ready);
}

Value nth(const Object& set, uint64_t index) {
  switch (set.kind) {
    case Kind::kInterval: return Value::integer(set[0].number() + static_cast<int64_t>(index));
    case Kind::kPowerSet: return nth_subset(set[0].object(), index);
    case Kind::kFunctionSet: return fill_by_digits(allocate_function(set[0]), index, [&](size_t) { return set[1]; });
    default: {
      const Kind kind = set.keys.is(kNothing) ? Kind::kSequence : Kind::kFunction;
      return fill_by_digits(allocate(kind, set.size, set.keys), index, [&](size_t i) { return set[i]; });
    }
  }
}

const Object& list_symbolic(Value set, At at) {
  const Value ready = indexable(set, at);
  if (!ready.is_symbolic()) return ready.object();
  const uint64_t size = upper_bound(ready);
  if (size > kLargestListedSet) fail_too_large(set, at, "list");
  Object& result = allocate(Kind::kSet, size);
  for (uint64_t i = 0; i < size; ++i) result.items()[i] = nth(ready.object(), i);
  return result;
}

}  // namespace fairway
