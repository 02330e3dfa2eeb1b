#include "runtime/library/randomness.h"

#include <unordered_set>

#include "runtime/error.h"
#include "runtime/operators.h"
#include "runtime/values/intern.h"
#include "runtime/values/search_point.h"

namespace fairway {
namespace {

uint64_t random_below(uint64_t limit, int64_t place) {
  Word state = next_random(search_point.random) ^ static_cast<Word>(place);
  return static_cast<uint64_t>(static_cast<__uint128_t>(next_random(state)) * limit >> 64);
}

Value subset_with_odds(const Object& set, uint64_t chances, uint64_t out_of, int64_t place) {
  Collector subset;
  for (const Value element : set) {
    if (random_below(out_of, place) < chances) subset.add(element);
  }
  return subset.sorted_set();
}

}  // namespace

// A set of functions or subsets may be too large even to count, so each part is drawn on its own.
Value random_element(Value set, int64_t place, At at) {
  const Kind kind = set.is_symbolic() ? set.object().kind : Kind::kSet;
  if (kind == Kind::kPowerSet) return subset_with_odds(as_set(set.object()[0], at), 1, 2, place);
  if (kind == Kind::kFunctionSet || kind == Kind::kProduct) {
    const Object& parts = set.object();
    const Value keys = kind == Kind::kFunctionSet ? parts[0]
                       : parts.keys.is(kNothing)  ? range(1, parts.size, at)
                                                  : parts.keys;
    Object& function = allocate_function(listed(keys, at));
    for (size_t i = 0; i < function.size; ++i)
      function.items()[i] = storable(random_element(parts[kind == Kind::kProduct ? i : 1], place, at));
    return temporary(function);
  }
  const Elements elements(set, at);
  if (elements.size() == 0) fail(at, "there is no random element of the empty set");
  return elements[random_below(elements.size(), place)];
}

Value random_subset(int64_t size, Value set, int64_t place, At at) {
  if (size < 0 || static_cast<uint64_t>(size) > kLargestListedSet)
    fail_type(at, "a size from 0 to 2^24", Value::integer(size));
  if (!set.is_set()) fail_type(at, "a set", set);
  auto wanted = static_cast<uint64_t>(size);
  Collector chosen;
  if (is_at_most(set, 4 * wanted) || (set.is_symbolic() && set.object().kind >= Kind::kUnion)) {
    const Elements elements(set, at);
    for (uint64_t i = 0; i < elements.size(); ++i) {
      if (random_below(elements.size() - i, place) < wanted - chosen.size()) chosen.add(elements[i]);
    }
    return chosen.sorted_set();
  }
  // Most draws give a new element. Their number is bounded, in case the set has fewer elements than are wanted.
  std::unordered_set<Word> seen;
  for (uint64_t draws = 0; chosen.size() < wanted && draws < 64 * wanted; ++draws) {
    const Value element = intern(random_element(set, place, at));
    if (seen.insert(element.word()).second) chosen.add(element);
  }
  return chosen.set();
}

Value random_subsets(int64_t draws, int64_t average_size, Value set, int64_t place, At at) {
  const Object& elements = as_set(set, at);
  if (draws < 0 || static_cast<uint64_t>(draws) > kLargestListedSet)
    fail_type(at, "a count from 0 to 2^24", Value::integer(draws));
  if (average_size < 0 || average_size > elements.size)
    fail_type(at, "a size from 0 to that of the set", Value::integer(average_size));
  Collector subsets;
  for (int64_t i = 0; i < draws; ++i)
    subsets.add(subset_with_odds(elements, static_cast<uint64_t>(average_size), elements.size, place));
  return subsets.set();
}

}  // namespace fairway
