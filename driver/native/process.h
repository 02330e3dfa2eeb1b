// Runs another program, without a shell.
//
// LLVM's launcher cannot give the child a process group, and stopping a compiler means stopping its children too.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace fairway::driver {

/// Polled during long work, which ends with interruption() once it is true.
using Cancelled = std::function<bool()>;

/// Whether the program, whose path is the command's first word, succeeded. All that it prints goes to the log.
bool run_process(std::vector<std::string> command, const std::string& log, const Cancelled& cancelled);

}  // namespace fairway::driver
