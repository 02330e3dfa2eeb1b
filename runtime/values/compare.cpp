#include "runtime/values/compare.h"

#include "runtime/error.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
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

// Infinite sets are equal if they are written alike, and unequal to any finite set. Nothing else can be decided.
bool same_symbolic(Value a, Value b, At at) {
  if (!a.is_set() || !b.is_set()) return false;
  if (a.is_symbolic() && b.is_symbolic() && compare_objects(a, b) == 0) return true;
  if (is_finite(a) && is_finite(b)) return count(a, at) == count(b, at) && same(listed(a, at), listed(b, at));
  if ((is_finite(a) && is_infinite(b)) || (is_infinite(a) && is_finite(b))) return false;
  if (a.object().size == 0 && b.object().size == 0) return false;
  fail(at, "cannot tell whether the infinite sets " + to_short_text(a) + " and " + to_short_text(b) + " are equal");
}

}  // namespace

int compare_objects(Value a, Value b) {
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
  return a.is_symbolic() || b.is_symbolic() ? same_symbolic(a, b, at) : same(a, b);
}

ptrdiff_t position(const Object& set, Value element) {
  constexpr size_t kShort = 8;
  constexpr size_t kShorterThanComparing = 64;
  const bool by_word = element.is_immediate() || (set.interned && element.tag() == Value::kInterned);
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
