#include "runtime/library/arrangements.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "runtime/error.h"
#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbolic.h"

namespace fairway {
namespace {

template <class Build>
Value for_each_order(Value set, At at, Build build) {
  constexpr size_t kMostElements = 10;
  const Object& elements = as_set(set, at);
  if (elements.size > kMostElements) fail_type(at, "at most 10 elements to permute", set);
  std::vector<Value> order(elements.begin(), elements.end());
  Collector all;
  do {
    all.add(build(List<Value>(order.data(), order.size())));
  } while (std::next_permutation(order.begin(), order.end(), [](Value a, Value b) { return compare(a, b) < 0; }));
  return all.set();
}

}  // namespace

Value orderings(Value set, At at) { return for_each_order(set, at, make_tuple); }

Value permutations(Value set, At at) {
  const Value keys = listed(set, at);
  return for_each_order(keys, at, [&](List<Value> order) {
    Object& function = allocate_function(keys);
    std::copy(order.begin(), order.end(), function.items());
    return temporary(function);
  });
}

Value neighbour_swaps(Value set, At at) {
  const Value keys = listed(set, at);
  Collector swaps;
  for (size_t second = 1; second < keys.object().size; ++second) {
    Object& function = allocate_function(keys);
    std::ranges::copy(keys.object(), function.items());
    std::swap(function.items()[second - 1], function.items()[second]);
    swaps.add(temporary(function));
  }
  return swaps.set();
}

Value subsets_of_size(Value size, Value set, At at) {
  const int64_t wanted = as_int(size, at);
  const Object& elements = as_set(set, at);
  Collector all;
  if (wanted < 0 || wanted > elements.size) return all.set();
  if (static_cast<uint64_t>(count_subsets_of_size(wanted, elements.size, at)) > kLargestListedSet) {
    fail(at, "there are too many subsets of that size to list; use smaller constants");
  }
  std::vector<size_t> picked(static_cast<size_t>(wanted));
  std::iota(picked.begin(), picked.end(), 0);
  while (true) {
    Collector subset(picked.size());
    for (const size_t index : picked) subset.add(elements[index]);
    all.add(subset.sorted_set());
    // The last pick that can move on does so, and those after it follow closely.
    auto movable = picked.rbegin();
    for (size_t last = elements.size - size_t{1}; movable != picked.rend() && *movable == last; --last) ++movable;
    if (movable == picked.rend()) return all.set();
    std::iota(movable.base() - 1, picked.end(), *movable + 1);
  }
}

int64_t count_subsets_of_size(int64_t size, int64_t elements, At at) {
  if (size < 0 || size > elements) return 0;
  __int128_t ways = 1;
  for (int64_t i = 1; i <= std::min(size, elements - size); ++i) {
    ways = ways * (elements - i + 1) / i;
    if (ways >= Value::kIntegerLimit) fail(at, "the number of these subsets does not fit an integer of 62 bits");
  }
  return static_cast<int64_t>(ways);
}

}  // namespace fairway
