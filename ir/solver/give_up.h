#pragma once

#include "ir/solver/derivation.h"

namespace fairway::ir::solver {

/// For a problem to which no tactic applies. As TLC does, this evaluates the first conjunct, and fails only if that
/// really reads a variable without a value.
const Expr* give_up(Problem& problem, Derivation& derivation);

}  // namespace fairway::ir::solver
