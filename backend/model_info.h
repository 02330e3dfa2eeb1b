// A ModelInfo as constant C++.
#pragma once

#include "backend/lines.h"
#include "backend/tables.h"
#include "runtime/model_info.h"

namespace fairway::backend {

/// Defines `kInfo`.
Lines define_model_info(const ModelInfo& info, Tables& tables);

}  // namespace fairway::backend
