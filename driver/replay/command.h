// `fairway replay`: whether a model, as it is now, still allows a saved trace, and whether that still fails.
#pragma once

#include "frontend/load.h"
#include "runtime/console/options.h"
#include "runtime/console/outcome.h"

namespace fairway::driver {

/// The verdict is that of a failure on the trace. It is kOk if there is none, also where the model leaves the trace.
Outcome replay_trace(const frontend::Request& request, const std::string& trace_path, frontend::Workspace& workspace,
                     const CheckOptions& options, OwnReport& report);

}  // namespace fairway::driver
