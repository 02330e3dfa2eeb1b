// `fairway check` of a Dafny model that has no configuration.
#pragma once

#include "frontend/load.h"
#include "runtime/console/options.h"
#include "runtime/console/outcome.h"

namespace fairway::driver {

/// As `check`. But where such a model would be refused for want of a machine, a value or a bound, this checks it under
/// the configuration that `fairway init` would write, and shows that.
Outcome check_or_guess(const Request& request, frontend::Workspace& workspace, const CheckOptions& options);

}  // namespace fairway::driver
