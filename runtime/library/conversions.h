// Conversions between characters, numbers and collections. A character is a string of length one.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

Value code_point(Value character, At at);
Value character_at(Value code, At at);
/// The sequence of a string's characters.
Value split_characters(Value text, At at);

/// The bag of a sequence's items.
Value count_items(Value sequence, At at);
/// The function with this set of pairs as its graph.
Value map_of_items(Value pairs, At at);

}  // namespace fairway
