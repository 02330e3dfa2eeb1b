// What is said of one element leaves out the conditions on other unknowns, and one of those may be a guard. In
// `forall i :: if sent[i] then vote[i].value else vote[i].None?`, nothing but `sent[i]` keeps `.value` from a None.
#pragma once

#include "ir/simplify.h"

namespace fairway::ir::solver {

/// A predicate that follows from this one, in which a test passes instead of failing on a destructor, a divisor, or an
/// index or key of `element`. The relation itself then decides whether that is an error.
const Expr* without_need_of_guards(const Expr* predicate, const Expr* element, Simplifier& simplifier);

}  // namespace fairway::ir::solver
