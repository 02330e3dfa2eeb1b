// Reads the formats of a typed model's values.
#pragma once

#include <string_view>

#include "runtime/model_info.h"

namespace fairway {

/// The only formats of an untyped model are those that name the parameters of its actions.
inline bool is_typed(const ModelInfo& info) { return !info.variables.empty() && info.variables[0].format != kNoFormat; }

inline List<FormatPart> parts_of(const ValueFormat& format, const ModelInfo& info) {
  return {info.format_parts.begin() + format.first_part, format.part_count};
}

/// kNothing if the record has none of that name.
Value field_named(const Object& record, std::string_view name);

/// The constructor that made this record; null if it is none of the datatype's.
const ValueFormat* constructor_of(Value record, const ValueFormat& datatype, const ModelInfo& info);

}  // namespace fairway
