// Labels and local variables have scopes in PlusCal, but share one module in TLA+. Where names clash, TLC's translator
// renames all but the last, and users' invariants mention the results, so these are its rules. Global variables keep
// their names. Then labels, procedures, processes, process variables, procedure variables and parameters take turns,
// each kind in the order of the text. A name that another has too gets `_`, and then letters of its routine's name,
// until it is unique.
#pragma once

#include "frontend/pluscal/syntax/ast.h"

namespace fairway::frontend::pluscal {

/// Renames, and checks each `goto`, `call` and `return`. Gives a sentence for each renaming. Throws a Refusal.
std::vector<std::string> resolve_names(Algorithm& algorithm);

}  // namespace fairway::frontend::pluscal
