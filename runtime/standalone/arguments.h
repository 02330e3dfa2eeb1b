// The arguments of a standalone checker. They are split here and not by Boost, so that a project that builds checkers
// needs no Boost, and may have any version of its own.
#pragma once

#include "runtime/console/command_line.h"

namespace fairway::standalone {

/// `program` is the name to show in messages. Throws a Failure.
driver::CommandLine parse_arguments(const std::string& program, const std::vector<std::string>& arguments);

}  // namespace fairway::standalone
