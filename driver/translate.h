// The steps from a model's files to a program, for the commands that put their own work between them.
#pragma once

#include "frontend/load.h"
#include "ir/pass_log.h"
#include "ir/program.h"
#include "ir/solver/bound_notes.h"
#include "ir/solver/effort.h"
#include "runtime/console/failure.h"

namespace fairway::driver {

/// What ends the run once the diagnostics hold an error.
Failure refusal(const ir::Diagnostics& diagnostics);

// Both throw a Failure.
ir::Spec load_spec(const frontend::Request& request, frontend::Workspace& workspace);
ir::Program compile_spec(const ir::Spec& spec, frontend::Workspace& workspace, ir::PassLog* log = nullptr,
                         const ir::Effort::Progress& progress = {}, ir::BoundNotes* waiting = nullptr);
/// For a command that relies on a state always having the same successors. It checks no POSTCONDITION.
ir::Program compile_repeatable_spec(ir::Spec spec, frontend::Workspace& workspace);

/// Runs the steps on a large stack, and turns what they throw into a verdict.
SearchResult run_steps(const std::function<SearchResult()>& steps);

}  // namespace fairway::driver
