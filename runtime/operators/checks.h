// What a model says of itself while it runs: assertions, assumptions and errors.
#pragma once

#include "runtime/operators/lazy.h"
#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

[[noreturn]] void fail_assertion(Value message, At at);

/// An evaluation error whose message is followed by some values. It has a type so that it can stand in an expression.
[[noreturn]] Value fail_with(const char* message, List<Value> shown, At at);

inline bool assume(bool condition, At /*at*/) {
  if (!condition) ++context.cut_by_assume;
  return condition;
}

/// Whether the value can be computed without an evaluation error.
bool is_defined(const Lazy& value);

}  // namespace fairway
