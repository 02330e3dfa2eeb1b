// What the lines of a TLA+ model's configuration mean to an inductive check.
#pragma once

#include "frontend/induction.h"

namespace fairway::frontend::tla {

/// Focuses the configuration, keeps its type invariants, and reads `TYPE int` and `MAX_SIZE`.
void configure_induction(config::Config& config, Induction& induction, Workspace& workspace);

}  // namespace fairway::frontend::tla
