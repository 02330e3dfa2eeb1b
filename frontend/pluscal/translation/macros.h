// Replaces each macro call by the macro's statements, with the arguments in place of the parameters.
#pragma once

#include "frontend/pluscal/syntax/ast.h"

namespace fairway::frontend::pluscal {

/// Throws a Refusal.
void expand_macros(Algorithm& algorithm);

}  // namespace fairway::frontend::pluscal
