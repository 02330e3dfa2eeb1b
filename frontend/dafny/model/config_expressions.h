// Dafny expressions in a configuration. Each becomes a declaration of the program, and its line then names that, so
// the rest of the front end sees only names.
#pragma once

#include "frontend/config/config.h"
#include "frontend/dafny/typing/entities.h"

namespace fairway::frontend::dafny {

/// Those of INIT and NEXT, which have to be lambdas.
void declare_behaviour_expressions(Program& program, config::Config& config, Sources& sources);

/// All others. They need the INIT and NEXT, or the CLASS, whose parameters or fields they may use.
void declare_expressions(Program& program, config::Config& config, Sources& sources);

}  // namespace fairway::frontend::dafny
