// Parses the arguments of the `fairway` command.
#pragma once

#include "runtime/console/command_line.h"

namespace fairway::driver {

/// `arguments` leaves out the program's name. Throws a Failure.
CommandLine parse_command_line(const std::vector<std::string>& arguments);

}  // namespace fairway::driver
