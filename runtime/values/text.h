// Values as text, in the syntax of TLA+ constants.
#pragma once

#include <string>
#include <string_view>

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// All of the value, on one line.
std::string to_text(Value value);

/// For messages: cut off with "..." after a few hundred characters.
std::string to_short_text(Value value);
/// The same, but in Dafny's syntax if that is the language of the place.
std::string to_short_text(Value value, At at);
bool is_in_dafny(At at);

/// A string literal, with its quotes and escapes.
std::string quoted(std::string_view text);

/// Whether the value is a function whose keys are all strings, and has at least one.
bool is_record(Value value);

}  // namespace fairway
