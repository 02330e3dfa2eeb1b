// A step's action as TLC describes it to a model.
#pragma once

#include <span>
#include <string_view>

#include "runtime/model_info.h"

namespace fairway {

/// Also between two engines, each of which has its own sites.
bool is_same_place(At a, At b);

/// A temporary record of `name` and `location`. If each parameter has an argument, also of `parameters`, their names in
/// order, and of `context`, their values by name.
Value action_record(const ModelInfo& info, std::string_view name, At at, std::span<const Value> arguments);

}  // namespace fairway
