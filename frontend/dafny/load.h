// A Dafny model and its configuration as an ir::Spec.
//
// syntax/ parses the files, typing/ resolves names and types as far as the model reaches, lower/ turns declarations
// into IR, and model/ gives them the roles that the configuration names. std/ holds the bundled standard library.
#pragma once

#include "frontend/induction.h"

namespace fairway::frontend::dafny {

std::optional<ir::Spec> load(const Request& request, Workspace& workspace, Induction* induction = nullptr);

class Program;

/// Empty if none was asked for and there is none beside the model. Throws a Refusal if it cannot be read.
config::Config read_config(const Request& request, const Program& program, Workspace& workspace);

}  // namespace fairway::frontend::dafny
