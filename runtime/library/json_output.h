// Values as JSON, in the forms of the module Json.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// A sequence or a set is an array, any other function an object, and a model value a string.
Value to_json(Value value, At at);
Value to_json_array(Value value, At at);
/// The keys of a sequence count from 0.
Value to_json_object(Value value, At at);
/// A line for each item of the sequence.
Value to_json_lines(Value values, At at);

}  // namespace fairway
