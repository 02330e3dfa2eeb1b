// A ModelInfo, and the places in the model, as constant C++.
#pragma once

#include <span>
#include <string>

#include "runtime/typed/description.h"

namespace fairway::backend {

/// Defines `about::kInfo` and `about::kOrigins`.
std::string write_model_info(const ModelInfo& info, std::span<const typed::Origin> origins);

/// Without its folders, so that the generated text does not depend on where the model is.
std::string_view file_name(At at);

}  // namespace fairway::backend
