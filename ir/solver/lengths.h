// What a path knows of the lengths of sequences, while it puts one together.
//
// Each quantifier over the new sequence is applied to each element that the relation names, and brings its own tests of
// the index, such as `|s'| - 1 < |s|`. A branch on each would double the code. But they are linear in a few lengths, so
// most follow from `|s'| == |s| + 1`, from a length never being negative, and from one earlier test.
#pragma once

#include <optional>

#include "ir/solver/problem.h"

namespace fairway::ir::solver {

/// Notes the comparisons among the conjuncts of a condition that every path has passed, such as `0 < |s|` in `WF(s)`.
void take_as_given(Problem& problem, const Expr* condition, Simplifier& simplifier);

/// The truth of a condition without unknowns, if it follows in that way.
std::optional<bool> outcome_by_lengths(const Problem& problem, const Expr* condition);

}  // namespace fairway::ir::solver
