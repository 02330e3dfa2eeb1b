#include "runtime/library/arrangements.h"

#include <algorithm>
#include <vector>

#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"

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

Value subsets_of_size(Value size, Value set, At at) {
  const int64_t wanted = as_int(size, at);
  const Object& elements = as_set(set, at);
  Collector all;
  if (wanted < 0 || wanted > elements.size) return all.set();
  std::vector<char> picked(elements.size);
  std::fill_n(picked.begin(), wanted, 1);
  do {
    Collector subset(static_cast<size_t>(wanted) + 1);
    for (size_t i = 0; i < picked.size(); ++i) {
      if (picked[i] != 0) subset.add(elements[i]);
    }
    all.add(subset.sorted_set());
  } while (std::prev_permutation(picked.begin(), picked.end()));
  return all.set();
}

}  // namespace fairway
