#include "runtime/values/compare.h"

#include "runtime/error.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/infinite_sets.h"
#include "runtime/values/symbolic.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

enum class Sort { kModelValue, kString, kBoolean, kInteger, kFunction, kSet };

Sort sort_of(Value value) {
  if (!value.is_immediate()) return value.is_function() ? Sort::kFunction : Sort::kSet;
  if (value.is_integer()) return Sort::kInteger;
  return value.is_string() ? Sort::kString : value.is_boolean() ? Sort::kBoolean : Sort::kModelValue;
}

int compare_items(const Object& a, const Object& b) {
  for (size_t i = 0; i < a.size; ++i) {
    if (const int order = compare(a[i], b[i]); order != 0) return order;
  }
  return 0;
}

int compare_keys(const Object& a, const Object& b) {
  if (a.kind == b.kind) return compare(a.keys, b.keys);
  for (size_t i = 0; i < a.size; ++i) {
    if (const int order = compare(key_at(a, i), key_at(b, i)); order != 0) return order;
  }
  return 0;
}

bool same_symbolic(Value a, Value b, At at) {
  if (!a.is_set() || !b.is_set()) return false;
  if (written_alike(a, b)) return true;
  if (!is_finite(a)) a = normal_form(a);
  if (!is_finite(b)) b = normal_form(b);
  if (is_finite(a) && is_finite(b)) return count(a, at) == count(b, at) && same(listed(a, at), listed(b, at));
  if (written_alike(a, b)) return true;
  expect_different(a, b, at);
  return false;
}

int compare_writing(Value a, Value b) {
  if (a.is_immediate() || b.is_immediate() || !(a.is_symbolic() || b.is_symbolic())) return compare(a, b);
  const Object& x = a.object();
  const Object& y = b.object();
  if (x.kind != y.kind) return x.kind < y.kind ? -1 : 1;
  if (x.size != y.size) return x.size < y.size ? -1 : 1;
  int order = compare(x.keys, y.keys);
  for (size_t i = 0; i < x.size && order == 0; ++i) order = compare_writing(x[i], y[i]);
  return order;
}

// The order of writings is an order of sets only as far as different writings mean different sets.
[[gnu::noinline]] int compare_symbolic(Value a, Value b) {
  const int order = compare_writing(a, b);
  if (order != 0 && a.is_set() && b.is_set() && !(is_finite(a) && is_finite(b))) expect_different(a, b, nullptr);
  return order;
}

}  // namespace

int compare_objects(Value a, Value b) {
  if (a.is_symbolic() || b.is_symbolic()) return compare_symbolic(a, b);
  const Object& x = a.object();
  const Object& y = b.object();
  if (x.kind != y.kind && !(a.is_function() && b.is_function())) return x.kind < y.kind ? -1 : 1;
  if (x.size != y.size) return x.size < y.size ? -1 : 1;
  if (!x.keys.is(y.keys)) {
    if (const int order = compare_keys(x, y); order != 0) return order;
  }
  return compare_items(x, y);
}

bool same_objects(Value a, Value b) {
  if (a.is_symbolic() || b.is_symbolic()) return same_symbolic(a, b, nullptr);
  const Object& x = a.object();
  const Object& y = b.object();
  if (x.kind != y.kind || x.size != y.size || !same(x.keys, y.keys)) return false;
  for (size_t i = 0; i < x.size; ++i) {
    if (!same(x[i], y[i])) return false;
  }
  return true;
}

bool comparable(Value a, Value b) { return a.is_model_value() || b.is_model_value() || sort_of(a) == sort_of(b); }

bool equal_unlike(Value a, Value b, At at) {
  if (!comparable(a, b)) {
    if (!context.strict) return false;
    fail(at, "cannot compare " + to_short_text(a) + " with " + to_short_text(b) + ": their types differ");
  }
  if (a.is_symbolic() || b.is_symbolic()) return same_symbolic(a, b, at);
  return values_may_hold_infinite_sets() ? compare(a, b) == 0 : same(a, b);
}

ptrdiff_t position(const Object& set, Value element) {
  constexpr size_t kShort = 8;
  constexpr size_t kShorterThanComparing = 64;
  const bool by_word =
      element.is_immediate() || (set.interned && element.tag() == Value::kInterned && !values_may_hold_infinite_sets());
  if (by_word && set.size <= (element.is_immediate() ? kShort : kShorterThanComparing)) {
    for (size_t i = 0; i < set.size; ++i) {
      if (set[i].is(element)) return static_cast<ptrdiff_t>(i);
    }
    return -1;
  }
  element = storable(element);
  size_t low = 0;
  for (size_t high = set.size; low < high;) {
    const size_t middle = (low + high) / 2;
    const int order = compare(set[middle], element);
    if (order == 0) return static_cast<ptrdiff_t>(middle);
    if (order < 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return -1;
}

}  // namespace fairway
