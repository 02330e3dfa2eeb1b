// Reading a value as the type that an operator needs, or failing with a message that shows the value.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// "expected <wanted>, but the value is <found>".
[[noreturn]] void fail_type(At at, const char* wanted, Value found);

const Object& list_symbolic(Value set, At at);

inline bool as_bool(Value value, At at) {
  if (!value.is_boolean()) fail_type(at, "a boolean", value);
  return value.truth();
}

inline int64_t as_int(Value value, At at) {
  if (!value.is_integer()) fail_type(at, "an integer", value);
  return value.number();
}

/// Lists a symbolic set, or fails if it is infinite or too large.
inline const Object& as_set(Value value, At at) {
  return value.is_listed_set() ? value.object() : list_symbolic(value, at);
}

/// The same, as a value.
inline Value listed(Value value, At at) {
  if (value.is_listed_set()) return value;
  const Object& set = list_symbolic(value, at);
  return Value::pointer(set.interned ? Value::kInterned : Value::kTemporary, &set);
}

inline const Object& as_sequence(Value value, At at) {
  if (!value.is_sequence()) fail_type(at, "a sequence", value);
  return value.object();
}

inline const Object& as_function(Value value, At at) {
  if (!value.is_function()) fail_type(at, "a function, record or sequence", value);
  return value.object();
}

/// The key of a function's item.
inline Value key_at(const Object& function, size_t index) {
  return function.kind == Kind::kSequence ? Value::integer(static_cast<int64_t>(index) + 1)
                                          : function.keys.object()[index];
}

}  // namespace fairway
