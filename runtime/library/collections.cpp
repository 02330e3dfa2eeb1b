#include "runtime/library/collections.h"

#include <algorithm>
#include <string>
#include <vector>

#include "runtime/library/conversions.h"
#include "runtime/library/support.h"
#include "runtime/operators/functions.h"
#include "runtime/operators/integers.h"
#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/symbols.h"

namespace fairway {
namespace {

const Object& as_integers(Value set, At at) {
  const Object& elements = as_set(set, at);
  if (elements.size == 0) fail_type(at, "a set that is not empty", set);
  // Integers lie together in the order of values.
  as_int(elements[0], at);
  as_int(elements[elements.size - 1], at);
  return elements;
}

Value position(size_t index) { return Value::integer(static_cast<int64_t>(index) + 1); }

}  // namespace

Value tuple_of_size(Value tuple, Value size, At at) {
  if (!tuple.is_sequence() || tuple.object().size != size.number()) {
    fail_type(at, ("a tuple of " + std::to_string(size.number())).c_str(), tuple);
  }
  return tuple;
}

Value set_to_sequence(Value set, At at) {
  const Object& elements = as_set(set, at);
  return make_tuple({elements.begin(), elements.size});
}

Value keep_where(Value sequence, Value wanted, At at) {
  const Object& items = as_sequence(sequence, at);
  Collector kept(items.size + 1);
  for (size_t i = 0; i < items.size; ++i) {
    if (as_bool(apply(wanted, position(i), at), at)) kept.add(items[i]);
  }
  return kept.sequence();
}

Value sort_by(Value sequence, Value precedes, At at) {
  const Object& items = as_sequence(sequence, at);
  std::vector<size_t> order;
  for (size_t i = 0; i < items.size; ++i) {
    const Value row = apply(precedes, position(i), at);
    auto place = order.end();
    while (place != order.begin() && as_bool(apply(row, position(place[-1]), at), at)) --place;
    order.insert(place, i);
  }
  Object& sorted = allocate(Kind::kSequence, items.size);
  std::transform(order.begin(), order.end(), sorted.items(), [&](size_t index) { return items[index]; });
  return temporary(sorted);
}

Value merged_at(Value first, Value second, Value ahead, At at) {
  const Object& left = as_sequence(first, at);
  const Object& right = as_sequence(second, at);
  Collector all(size_t{left.size} + right.size);
  uint32_t taken = 0;
  for (size_t j = 0; j < right.size; ++j) {
    const int64_t wanted = as_int(apply(ahead, position(j), at), at);
    while (taken < wanted && taken < left.size) all.add(left[taken++]);
    all.add(right[j]);
  }
  while (taken < left.size) all.add(left[taken++]);
  return all.sequence();
}

Value reversed(Value sequence, At at) {
  const Object& items = as_sequence(sequence, at);
  Object& result = allocate(Kind::kSequence, items.size);
  std::reverse_copy(items.begin(), items.end(), result.items());
  return temporary(result);
}

Value flattened(Value sequences, At at) {
  const Object& parts = as_sequence(sequences, at);
  if (parts.size > 0 && parts[0].is_string()) {
    std::string text;
    for (const Value part : parts) text += as_text(part, at);
    return make_string(text);
  }
  Collector all;
  for (const Value part : parts) {
    for (const Value item : as_sequence(part, at)) all.add(item);
  }
  return all.sequence();
}

Value with_parts_replaced(Value sequence, Value old, Value replacement, At at) {
  const auto items_of = [&](Value whole) -> const Object& {
    return as_sequence(sequence.is_string() ? split_characters(whole, at) : whole, at);
  };
  const Object& items = items_of(sequence);
  const Object& part = items_of(old);
  const Object& added = items_of(replacement);
  Collector result;
  for (const Value* next = items.begin(); next != items.end();) {
    const bool matches = std::mismatch(part.begin(), part.end(), next, items.end(), same).first == part.end();
    for (size_t i = 0; matches && i < added.size; ++i) result.add(added[i]);
    if (!matches || part.size == 0) result.add(*next++);
    if (matches) next += part.size;
  }
  if (!sequence.is_string()) return result.sequence();
  return result.size() == 0 ? make_string("") : flattened(result.sequence(), at);
}

Value least_keys(Value function, At at) {
  const Object& items = as_function(function, at);
  return make_function({items.begin(), items.size}, {as_set(domain(function, at), at).begin(), items.size});
}

Value sums_by_group(Value groups, Value amounts, At at) {
  const Value keys = values_of(groups, at);
  Object& sums = allocate_function(keys);
  std::fill_n(sums.items(), sums.size, Value::integer(0));
  for (size_t i = 0; i < groups.object().size; ++i) {
    Value& sum = sums.items()[fairway::position(keys.object(), groups.object()[i])];
    sum = Value::integer(add(sum.number(), as_int(apply(amounts, key_at(groups.object(), i), at), at), at));
  }
  return temporary(sums);
}

bool is_injective(Value function, At at) {
  const ArenaScope scope;
  return as_set(values_of(function, at), at).size == function.object().size;
}

Value sum_of_values(Value function, At at) {
  int64_t sum = 0;
  for (const Value item : as_function(function, at)) sum = add(sum, as_int(item, at), at);
  return Value::integer(sum);
}

Value product_of_values(Value function, At at) {
  int64_t product = 1;
  for (const Value item : as_function(function, at)) product = multiply(product, as_int(item, at), at);
  return Value::integer(product);
}

Value largest(Value set, At at) { return as_integers(set, at).end()[-1]; }

Value smallest(Value set, At at) { return as_integers(set, at)[0]; }

}  // namespace fairway
