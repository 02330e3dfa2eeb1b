// A Dafny model and its configuration as an ir::Spec.
//
// syntax/ parses the files, typing/ resolves names and types as far as the model reaches, lower/ turns declarations
// into IR, and model/ gives them the roles that the configuration names. std/ holds the bundled standard library.
#pragma once

#include "frontend/induction.h"

namespace fairway::frontend::dafny {

std::optional<ir::Spec> load(const Request& request, Workspace& workspace, Induction* induction = nullptr);

}  // namespace fairway::frontend::dafny
