// A precondition, a postcondition or a subset type wraps a value in checks, and a function hides it in a call. The
// solver has to see the constructor or the path inside, or it would take fixed parts for open ones.
#pragma once

#include <optional>

#include "ir/simplify.h"
#include "ir/solver/problem.h"

namespace fairway::ir::solver {

struct Unwrapped {
  /// Assertions, in the order of their evaluation.
  Exprs checks;
  const Expr* value;
};

/// Whether it consists of assertions, so that it fails or holds.
bool only_checks(const Expr* predicate);

/// Whether it is `if checks then value else fail`.
bool is_checked(const Expr* expr);

/// Nothing unless the expression wraps a small value that is built from parts, or is a part of another.
std::optional<Unwrapped> unwrap(const Expr* expr, Simplifier& simplifier);

/// The expression with each wrapped value that reads one of `locals` laid bare. It serves only to propose candidates.
const Expr* without_checks(const Expr* expr, const Locals& locals, Simplifier& simplifier);

/// Makes the checks around each value with unknowns in the conjunct into conjuncts of their own. Says whether it did.
bool lift_checks(Problem& problem, size_t index, Simplifier& simplifier);

}  // namespace fairway::ir::solver
