// Any value in 32 bits, for packed states: the place of its interned copy. Equal values have equal handles, but only
// within one process.
#pragma once

#include "runtime/values/value.h"

namespace fairway {

inline constexpr uint32_t kHandleWidth = 32;

/// The one range of address space that holds every interned value. Set before the first is made.
extern const Word* interned_space;

int64_t handle_of_other(Value value);

inline int64_t handle_of(Value value) {
  if (value.tag() != Value::kInterned) return handle_of_other(value);
  return reinterpret_cast<const Word*>(&value.object()) - interned_space;
}

/// An immediate value is kept in the `keys` of an empty sequence, which has none of its own.
inline Value from_handle(int64_t handle) {
  const auto& object = *reinterpret_cast<const Object*>(interned_space + handle);
  if (object.kind == Kind::kSequence && !object.keys.is(kNothing)) return object.keys;
  return Value::pointer(object.kind > Kind::kSet ? Value::kSymbolic : Value::kInterned, &object);
}

}  // namespace fairway
