// Generated code names source files without their folders, so that it is the same wherever the model lies. This puts
// the folders back, and a result reads the same from both engines.
#pragma once

#include "frontend/load.h"
#include "runtime/explore/result.h"

namespace fairway::driver {

void restore_full_paths(SearchResult& result, frontend::Workspace& workspace);

}  // namespace fairway::driver
