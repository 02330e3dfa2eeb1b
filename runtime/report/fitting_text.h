// Finds the type of a value by its shape, among those of a model's variables and actions.
#pragma once

#include <optional>
#include <string>

#include "runtime/model_info.h"

namespace fairway {

/// The value as a trace would show it. Nothing if it holds no constructor, and so could be of a type that has no
/// format, or if the formats that it fits do not agree on its text.
std::optional<std::string> fitting_text(Value value, const ModelInfo& info);

}  // namespace fairway
