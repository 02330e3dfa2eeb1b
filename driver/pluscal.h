// `fairway pluscal`: writes the translation of an algorithm into its file.
#pragma once

#include "frontend/load.h"
#include "runtime/console/command_line.h"
#include "runtime/console/console.h"

namespace fairway::driver {

Outcome pluscal(const CommandLine& line, frontend::Workspace& workspace, Console& console);

}  // namespace fairway::driver
