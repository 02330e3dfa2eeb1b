// Reads the trace from a file that --itf or --json wrote, or another tool in the Informal Trace Format.
#pragma once

#include <string>
#include <vector>

#include "runtime/model_info.h"
#include "runtime/traces/saved_trace.h"

namespace fairway::driver {

/// Needs a ModelScope. Warns of variables that only the file or only the model has; throws a Failure.
SavedTrace read_trace_file(const std::string& path, const ModelInfo& model, std::vector<std::string>& warnings);

}  // namespace fairway::driver
