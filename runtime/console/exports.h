// The files that --html, --dot and --itf ask for.
#pragma once

#include "runtime/console/command_line.h"
#include "runtime/console/outcome.h"

namespace fairway::driver {

/// Before the search, which may be long: throws a Failure if one cannot be written, and asks for the picture.
void prepare_exports(CommandLine& line);

/// A file that cannot be written now becomes a warning, so that the verdict is not lost. Call it on a large stack.
void write_exports(const CommandLine& line, Outcome& outcome, const OwnReport& own);

}  // namespace fairway::driver
