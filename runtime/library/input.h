// What a model reads from outside: JSON files and the environment. Both are read during the search, so one compiled
// checker serves any number of traces.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// An array is a sequence, and an object a record. A fraction loses all but its whole part, and null has no value.
Value read_json(Value path, At at);
/// For Fairway's own files. Null, and a number that is no integer, become the empty set, which nothing else does.
Value read_any_json(const char* path);
/// A sequence of the values in a file that has one on each line.
Value read_json_lines(Value path, At at);
Value read_environment(At at);
/// Seconds since 1970.
int64_t read_clock(At at);
int64_t parse_integer(Value text, At at);

}  // namespace fairway
