// `fairway init`: writes a configuration to start from.
#pragma once

#include "frontend/load.h"
#include "runtime/console/command_line.h"
#include "runtime/console/console.h"

namespace fairway::driver {

Outcome init(const CommandLine& line, frontend::Workspace& workspace, Console& console);

}  // namespace fairway::driver
