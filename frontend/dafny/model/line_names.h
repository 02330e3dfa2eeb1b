// What the names on the configuration's liveness lines stand for in Dafny; see frontend/liveness_lines.h.
#pragma once

#include "frontend/dafny/model/behaviour.h"

namespace fairway::frontend::dafny {

void add_liveness_lines(Definitions& definitions, Behaviour& behaviour, const config::Config& config, ir::Spec& spec,
                        ir::Diagnostics& diagnostics);

}  // namespace fairway::frontend::dafny
