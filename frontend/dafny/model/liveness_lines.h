// WEAK_FAIRNESS, STRONG_FAIRNESS, LEADS_TO, EXPECTS and ALWAYS_POSSIBLE.
#pragma once

#include "frontend/dafny/model/behaviour.h"

namespace fairway::frontend::dafny {

/// A line holds for all values of the parameters of its first name. A parameter of the second name is the same as one
/// of the first if it is called the same, and otherwise any of its values will do.
void add_liveness_lines(Definitions& definitions, Behaviour& behaviour, const config::Config& config, ir::Spec& spec,
                        ir::Diagnostics& diagnostics);

}  // namespace fairway::frontend::dafny
