// Values as text: the printing operators of the module TLC.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// Prints both, and gives `result`.
Value print_with_result(Value shown, Value result, At at);
bool print_value(Value shown, At at);
Value value_to_string(Value value, At at);

}  // namespace fairway
