// What the names on the configuration's liveness lines stand for in TLA+; see frontend/liveness_lines.h.
#pragma once

#include "frontend/tla/lower/claims.h"

namespace fairway::frontend::tla {

/// Adds the lines to a spec that has its variables and its behaviour.
void add_liveness_lines(const config::Config& config, Claims& claims, Lowering& lowering, Workspace& workspace,
                        ir::Spec& spec);

}  // namespace fairway::frontend::tla
