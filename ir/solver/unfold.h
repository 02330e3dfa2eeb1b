// Rewrites a conjunct with unknowns into simpler ones, by its outermost operator. Each function says whether it did.
#pragma once

#include "ir/solver/move.h"

namespace fairway::ir::solver {

bool unfold(Problem& problem, Context& context, size_t index);

/// Opens one level of a call to a recursive function, up to a limit on the depth.
bool inline_recursive(Problem& problem, Context& context, size_t index);

}  // namespace fairway::ir::solver
