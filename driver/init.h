// `fairway init`: writes a configuration to start from.
#pragma once

#include "driver/command_line.h"
#include "driver/console.h"

namespace fairway::driver {

Outcome init(const CommandLine& line, frontend::Workspace& workspace, Console& console);

}  // namespace fairway::driver
