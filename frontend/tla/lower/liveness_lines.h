// WEAK_FAIRNESS, STRONG_FAIRNESS, LEADS_TO, EXPECTS and ALWAYS_POSSIBLE, as temporal formulas.
#pragma once

#include "frontend/tla/lower/claims.h"

namespace fairway::frontend::tla {

/// Adds them to a spec that has its variables and its behaviour.
void add_liveness_lines(const config::Config& config, Claims& claims, Lowering& lowering, Workspace& workspace,
                        ir::Spec& spec);

}  // namespace fairway::frontend::tla
