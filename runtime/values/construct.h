// Building compound values in their canonical form. Results are temporaries.
#pragma once

#include "runtime/site.h"
#include "runtime/values/context.h"
#include "runtime/values/value.h"

namespace fairway {

Value list_if_finite(Value symbolic);

/// The form in which a value may be part of another: a finite symbolic set is listed.
inline Value storable(Value value) { return value.is_symbolic() ? list_if_finite(value) : value; }

inline Value make_object(Kind kind, List<Value> items, Value keys = kNothing) {
  Object& object = allocate(kind, items.size(), keys);
  for (size_t i = 0; i < items.size(); ++i) object.items()[i] = storable(items[i]);
  return temporary(object);
}

inline Value make_tuple(List<Value> items) { return make_object(Kind::kSequence, items); }

/// `keys` is a listed set of strings, not empty; `values` follow its order.
inline Value make_record(Value keys, List<Value> values) { return make_object(Kind::kFunction, values, keys); }

/// Elements in any order, with repeats.
Value make_set(List<Value> elements);

/// A function on the listed set `keys`, whose values the caller fills in with storable values, in the keys' order.
Object& allocate_function(Value keys);

/// Keys in any order. Of two pairs with one key, the first counts.
Value make_function(List<Value> keys, List<Value> values);

/// Sorts the items of a temporary set and drops repeats.
Value finish_set(Object& set);

/// Collects any number of values in the arena, while other temporaries come and go.
class Collector {
 public:
  explicit Collector(size_t expected = 8) : object_(&allocate(Kind::kSet, expected)), capacity_(expected) {
    object_->size = 0;
  }

  void add(Value value) {
    value = storable(value);
    if (object_->size == capacity_) grow();
    object_->items()[object_->size++] = value;
  }
  size_t size() const { return object_->size; }

  Value set() { return finish_set(*object_); }
  /// For values that were added in ascending order.
  Value sorted_set() { return temporary(*object_); }
  Value sequence() {
    object_->kind = Kind::kSequence;
    return temporary(*object_);
  }

 private:
  void grow();

  Object* object_;
  size_t capacity_;
};

}  // namespace fairway
