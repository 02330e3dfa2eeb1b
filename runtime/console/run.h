// The body of `main`, for the command and for a standalone checker: signals, progress, failures and the report.
#pragma once

#include "runtime/console/command_line.h"
#include "runtime/console/console.h"

namespace fairway::driver {

using Parser = std::function<CommandLine(const std::vector<std::string>& arguments)>;
using Runner = std::function<Outcome(const CommandLine& line, Console& console, OwnReport& own)>;

/// Whatever the two throw becomes a verdict. `arguments` leaves out the program's name.
[[noreturn]] void run_and_exit(const std::vector<std::string>& arguments, const Parser& parse, const Runner& run);

/// Whether mpirun, or a batch system in its place, started this process.
bool is_one_of_several_ranks();

}  // namespace fairway::driver
