// Which expressions are sure to have a value, and so may be evaluated before what was written to guard them.
#pragma once

#include "ir/builder.h"
#include "ir/expr.h"

namespace fairway::ir::solver {

/// `safe` is the locals that have values. In a typed model no operand has the wrong type.
bool cannot_fail(const Expr* expr, const Locals& safe, bool typed);

/// The predicate, but false where it would fail.
const Expr* false_on_failure(Builder& builder, const Expr* predicate);
/// The predicate, but true where it would fail.
const Expr* true_on_failure(Builder& builder, const Expr* predicate);

/// The type of a local or of a part of one; null if it is not plain to see.
const Type* type_of(const Expr* expr);

}  // namespace fairway::ir::solver
