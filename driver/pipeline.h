// The way from a model's files to a verdict or to C++, for the command and for tests.
//
// Nothing here throws or prints: failures become verdicts. The work runs on a large stack of its own.
#pragma once

#include "frontend/load.h"
#include "ir/program.h"
#include "runtime/console/options.h"
#include "runtime/console/outcome.h"

namespace fairway::driver {

Outcome check(const frontend::Request& request, frontend::Workspace& workspace, const CheckOptions& options);

/// The part of `check` that follows the translation, for use within `run_steps`. Fills in the outcome's run and style.
SearchResult check_program(const ir::Program& program, frontend::Workspace& workspace, const CheckOptions& options,
                           Outcome& outcome);

enum class Language { kCpp, kIr, kPasses, kExplanation, kTypes };

/// Sets `text` if the verdict is kOk. `name` is for kTypes.
Outcome emit(const frontend::Request& request, frontend::Workspace& workspace, Language language, const Notify& notify,
             std::string& text, const std::string& name = "");

}  // namespace fairway::driver
