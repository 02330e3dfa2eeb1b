#include "runtime/operators/functions.h"

#include <algorithm>

#include "runtime/error.h"
#include "runtime/operators/sets.h"
#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

[[gnu::always_inline]] inline ptrdiff_t index_of(const Object& function, Value key) {
  if (function.kind == Kind::kSequence) return key.word() - 1 < function.size ? key.number() - 1 : -1;
  const Object& keys = function.keys.object();
  constexpr uint32_t kScanned = 12;
  for (uint32_t i = 0, scanned = std::min(keys.size, kScanned); i < scanned; ++i) {
    if (keys[i].is(key)) return i;
  }
  return position(keys, key);
}

[[noreturn, gnu::noinline]] void fail_outside_domain(Value function, Value key, At at) {
  if (is_record(function) && key.is_string()) {
    fail(at, "there is no field " + to_short_text(key) + " in " + to_short_text(function, at));
  }
  const bool is_empty_map = is_in_dafny(at) && function.object().size == 0;
  fail(at,
       to_short_text(key, at) + " is not in the domain of " + (is_empty_map ? "map[]" : to_short_text(function, at)));
}

[[noreturn, gnu::noinline]] void fail_without_parts(Value value, Value key, At at) {
  if (!is_in_dafny(at) || !value.is_string()) fail_type(at, "a function, record or sequence", value);
  // A constructor without fields is a string.
  fail(at, "there is no field " + to_short_text(key) + " in " + std::string(text_of(value)));
}

}  // namespace

ptrdiff_t find_key(Value function, Value key, At at) { return index_of(as_function(function, at), key); }

Value with_item(Value function, ptrdiff_t index, Value item) {
  const Object& old = function.object();
  if (old.begin()[index].is(item)) return function;
  item = storable(item);
  Object& result = allocate(old.kind, old.size, old.keys);
  std::copy(old.begin(), old.end(), result.items());
  result.items()[index] = item;
  return temporary(result);
}

Value apply(Value function, Value key, At at) {
  if (!function.is_function()) fail_without_parts(function, key, at);
  const Object& items = function.object();
  const ptrdiff_t index = index_of(items, key);
  if (index < 0) fail_outside_domain(function, key, at);
  return items.begin()[index];
}

Value domain(Value function, At at) {
  const Object& items = as_function(function, at);
  return items.kind == Kind::kSequence ? range(1, items.size, at) : items.keys;
}

bool has_key(Value function, Value key, At at) {
  const Object& items = as_function(function, at);
  return items.kind == Kind::kSequence ? is_in_range(key, 1, items.size, at) : is_in(key, items.keys, at);
}

Value values_of(Value function, At at) {
  const Object& items = as_function(function, at);
  return make_set({items.begin(), items.size});
}

Value put(Value function, Value key, Value item, At at) {
  const ptrdiff_t index = find_key(function, key, at);
  return index >= 0 ? with_item(function, index, item) : merge_functions(function, pair_function(key, item, at), at);
}

Value pair_function(Value key, Value item, At /*at*/) {
  item = storable(item);
  Object& function = allocate_function(make_object(Kind::kSet, {{key}}));
  function.items()[0] = item;
  return temporary(function);
}

Value merge_functions(Value preferred, Value other, At at) {
  const Object& first = as_function(preferred, at);
  const Object& second = as_function(other, at);
  const Value keys = set_union(listed(domain(preferred, at), at), listed(domain(other, at), at), at);
  if (keys.object().size == first.size) return preferred;
  Object& result = allocate_function(keys);
  for (size_t i = 0, in_first = 0, in_second = 0; i < result.size; ++i) {
    const Value key = keys.object()[i];
    if (in_second < second.size && same(key_at(second, in_second), key)) result.items()[i] = second[in_second++];
    if (in_first < first.size && same(key_at(first, in_first), key)) result.items()[i] = first[in_first++];
  }
  return temporary(result);
}

Value tag_of(Value variant, Value tag_key, At at) {
  return variant.is_string() ? variant : apply(variant, tag_key, at);
}

}  // namespace fairway
