#pragma once

#include "ir/builder.h"

namespace fairway::ir {

/// SYMMETRY only has to generate its group. Within the unions and definitions of a front end's expression, this puts n
/// swaps in place of the n! functions of Permutations(S).
const Expr* shorten_symmetry(const Expr* symmetry, Builder& builder);

}  // namespace fairway::ir
