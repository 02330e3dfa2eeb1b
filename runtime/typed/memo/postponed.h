// What a Later holds: a closure as a value, so that another closure can capture it and be kept.
#pragma once

#include "runtime/typed/any.h"
#include "runtime/values/intern.h"

namespace fairway::typed {

/// Of a value that is not postponed.
inline Value permanent(Value value) {
  return value.number() < 2 * Value::kIntegerLimit || value.object().interned ? value : intern_constant(value);
}

/// Writes a copy of the captures that outlives the state at hand. False if they nest too deeply to be worth it.
bool make_permanent(const Closure& closure, Word* captures, int depth = 0);

}  // namespace fairway::typed
