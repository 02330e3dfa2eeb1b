// The folders that the TLA+ Toolbox writes: Spec.toolbox has one for each model, with an MC.tla and an MC.cfg.
#pragma once

#include "runtime/console/command_line.h"

namespace fairway::driver {

/// If the model is such a folder, or an MC.tla in one, completes the request as the Toolbox would. Throws a Failure.
void open_toolbox_model(CommandLine& line);

}  // namespace fairway::driver
