// Equality and the total order of values. The order follows TLC's wherever TLC has one, so that CHOOSE agrees.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

int compare_objects(Value a, Value b);
bool same_objects(Value a, Value b);
bool equal_unlike(Value a, Value b, At at);

/// Negative, zero or positive. Never fails on values of different types, and never depends on an address.
inline int compare(Value a, Value b) {
  if (a.is(b)) return 0;
  if (a.is_immediate() || b.is_immediate()) return a.number() < b.number() ? -1 : 1;
  return compare_objects(a, b);
}

/// Equality in which values of different types simply differ.
inline bool same(Value a, Value b) {
  if (a.is(b)) return true;
  if (a.is_immediate() || b.is_immediate()) return false;
  return (a.tag() != Value::kInterned || b.tag() != Value::kInterned) && same_objects(a, b);
}

/// Whether a strict model may ask if these are equal: they have one type, or one is a model value.
bool comparable(Value a, Value b);

/// The model's `=`.
inline bool equal(Value a, Value b, At at) {
  if (a.is(b)) return true;
  if (a.tag() == b.tag() && a.is_immediate()) return false;
  return equal_unlike(a, b, at);
}

/// The index of an element in a listed set, or -1.
ptrdiff_t position(const Object& set, Value element);

}  // namespace fairway
