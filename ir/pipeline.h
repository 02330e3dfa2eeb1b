// From what a front end gives to what the evaluator and the back end take.
#pragma once

#include <optional>

#include "ir/builder.h"
#include "ir/diagnostics.h"
#include "ir/pass_log.h"
#include "ir/program.h"
#include "ir/solver/bound_notes.h"
#include "ir/solver/effort.h"
#include "ir/spec.h"

namespace fairway::ir {

/// Runs every pass. Nothing if the model is refused, and then `diagnostics` says why. Passes recurse over the model,
/// so call this on a thread with a large stack. With `waiting`, notes about bounds go there, and the program runs only
/// under a BoundWatch.
std::optional<Program> compile(const Spec& source, Builder& builder, Diagnostics& diagnostics, PassLog* log = nullptr,
                               const Effort::Progress& progress = {}, BoundNotes* waiting = nullptr);

}  // namespace fairway::ir
