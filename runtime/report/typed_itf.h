// Values in the Informal Trace Format by their types, so that a map is a `#map` whatever its keys happen to be.
#pragma once

#include <string>

#include "runtime/model_info.h"

namespace fairway {

/// A value that does not fit its format is written as `to_itf` writes it.
std::string typed_itf(Value value, uint32_t format, const ModelInfo& info);

}  // namespace fairway
