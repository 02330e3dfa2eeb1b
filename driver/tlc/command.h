// `fairway tlc`: a check with TLC's command line, standard output and exit codes.
#pragma once

#include <string>
#include <vector>

namespace fairway::driver::tlc {

/// `words` follow "tlc". Modules are also looked for in `more_folders`. It ends the process.
[[noreturn]] void run_and_exit(const std::vector<std::string>& words,
                               const std::vector<std::string>& more_folders = {});

}  // namespace fairway::driver::tlc
