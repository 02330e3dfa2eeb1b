#include "runtime/values/construct.h"

#include <algorithm>

#include "runtime/values/compare.h"
#include "runtime/values/infinite_sets.h"

namespace fairway {

Value list_if_finite(Value symbolic) { return normal_form(symbolic); }

Value make_set(List<Value> elements) {
  return finish_set(const_cast<Object&>(make_object(Kind::kSet, elements).object()));
}

Value finish_set(Object& set) {
  Value* first = set.items();
  Value* last = first + set.size;
  if (std::adjacent_find(first, last, [](Value a, Value b) { return compare(a, b) >= 0; }) != last) {
    std::sort(first, last, [](Value a, Value b) { return compare(a, b) < 0; });
    last = std::unique(first, last, [](Value a, Value b) { return compare(a, b) == 0; });
    set.size = static_cast<uint32_t>(last - first);
  }
  return temporary(set);
}

Object& allocate_function(Value keys) {
  const Object& set = keys.object();
  const bool from_one =
      set.size == 0 || (set[0].is(Value::integer(1)) && set[set.size - 1].is(Value::integer(set.size)));
  return from_one ? allocate(Kind::kSequence, set.size) : allocate(Kind::kFunction, set.size, keys);
}

Value make_function(List<Value> keys, List<Value> values) {
  const Value key_set = make_set(keys);
  Object& function = allocate_function(key_set);
  for (size_t i = keys.size(); i-- > 0;) function.items()[position(key_set.object(), keys[i])] = storable(values[i]);
  return temporary(function);
}

void Collector::grow() {
  capacity_ = capacity_ * 2 + 8;
  Object& larger = allocate(Kind::kSet, capacity_);
  larger.size = object_->size;
  std::copy(object_->begin(), object_->end(), larger.items());
  object_ = &larger;
}

}  // namespace fairway
