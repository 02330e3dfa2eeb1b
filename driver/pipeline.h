// The way from a model's files to a verdict or to C++, for the command and for tests.
//
// Nothing here throws or prints: failures become verdicts. The work runs on a large stack of its own.
#pragma once

#include "driver/options.h"
#include "driver/outcome.h"
#include "frontend/load.h"

namespace fairway::driver {

Outcome check(const frontend::Request& request, frontend::Workspace& workspace, const CheckOptions& options);

enum class Language { kCpp, kIr, kExplanation };

/// Sets `text` if the verdict is kOk.
Outcome emit(const frontend::Request& request, frontend::Workspace& workspace, Language language, const Notify& notify,
             std::string& text);

}  // namespace fairway::driver
