// Values as text, in the syntax of TLA+ constants.
#pragma once

#include <string>
#include <string_view>

#include "runtime/values/value.h"

namespace fairway {

/// All of the value, on one line.
std::string to_text(Value value);

/// For messages: cut off with "..." after a few hundred characters.
std::string to_short_text(Value value);

/// A string literal, with its quotes and escapes.
std::string quoted(std::string_view text);

/// Whether the value is a function whose keys are all strings, and has at least one.
bool is_record(Value value);

}  // namespace fairway
