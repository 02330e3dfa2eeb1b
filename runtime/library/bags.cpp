#include "runtime/library/bags.h"

#include <algorithm>
#include <vector>

#include "runtime/operators/integers.h"
#include "runtime/values/compare.h"
#include "runtime/values/construct.h"

namespace fairway {
namespace {

/// Takes ascending elements, and leaves out those whose count is not positive.
class BagBuilder {
 public:
  explicit BagBuilder(size_t most) : elements_(most + 1), counts_(most + 1) {}

  void add(Value element, int64_t count) {
    if (count <= 0) return;
    elements_.add(element);
    counts_.add(Value::integer(count));
  }

  Value bag() {
    const Object& counts = counts_.sequence().object();
    Object& function = allocate_function(elements_.sorted_set());
    std::copy(counts.begin(), counts.end(), function.items());
    return temporary(function);
  }

 private:
  Collector elements_;
  Collector counts_;
};

Value combine(Value a, Value b, int64_t (*operation)(int64_t, int64_t, At), At at) {
  const Object& left = as_function(a, at);
  const Object& right = as_function(b, at);
  BagBuilder result(left.size + right.size);
  for (size_t i = 0, j = 0; i < left.size || j < right.size;) {
    const int order = i == left.size ? 1 : j == right.size ? -1 : compare(key_at(left, i), key_at(right, j));
    const Value element = order <= 0 ? key_at(left, i) : key_at(right, j);
    const int64_t in_left = order <= 0 ? as_int(left[i++], at) : 0;
    const int64_t in_right = order >= 0 ? as_int(right[j++], at) : 0;
    result.add(element, operation(in_left, in_right, at));
  }
  return result.bag();
}

}  // namespace

bool is_a_bag(Value value, At /*at*/) {
  if (!value.is_function()) return false;
  const Object& counts = value.object();
  return std::all_of(counts.begin(), counts.end(),
                     [](Value count) { return count.is_integer() && count.number() > 0; });
}

Value bag_plus(Value a, Value b, At at) { return combine(a, b, add, at); }

Value bag_minus(Value a, Value b, At at) { return combine(a, b, subtract, at); }

Value bag_of_bags(Value bags, At at) {
  Value sum = make_tuple({});
  for (const Value bag : as_set(bags, at)) sum = bag_plus(sum, bag, at);
  return sum;
}

Value sub_bags(Value bag, At at) {
  const Object& limits = as_function(bag, at);
  std::vector<int64_t> counts(limits.size);
  Collector all;
  while (true) {
    BagBuilder part(limits.size);
    for (size_t i = 0; i < limits.size; ++i) part.add(key_at(limits, i), counts[i]);
    all.add(part.bag());
    size_t digit = 0;
    while (digit < limits.size && counts[digit] >= as_int(limits[digit], at)) counts[digit++] = 0;
    if (digit == limits.size) return all.set();
    ++counts[digit];
  }
}

}  // namespace fairway
