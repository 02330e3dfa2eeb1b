// The TLA+ front end.
#pragma once

#include "frontend/load.h"

namespace fairway::frontend::tla {

/// As frontend::load, for a request that names a .tla file.
std::optional<ir::Spec> load(const Request& request, Workspace& workspace);

}  // namespace fairway::frontend::tla
