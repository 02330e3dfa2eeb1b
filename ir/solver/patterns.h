// What the form of an expression tells of the unknowns in it.
#pragma once

#include "ir/solver/problem.h"

namespace fairway::ir::solver {

/// Whether the expression's value fixes an unknown in it: an unknown, a tuple or record of such, a sum.
bool is_invertible(const Problem& problem, const Expr* expr);

/// A record, map or sequence with one part changed or appended.
bool is_update(const Expr* expr);

/// Whether it is false unless it fails, as where an action builds another kind of message than the step carries.
bool ends_in_false(const Expr* expr);

/// Whether the expression asks for the constructor or a field of a datatype or tuple.
bool is_taken_apart(const Expr* expr, const Local* unknown);

/// Whether the relation will offer candidates for the unknown once others are known. Those must never be clipped.
bool depends_on_others(const Problem& problem, const Local* unknown);

/// Whether splitting the predicate into cases could fix or bound an unknown.
bool may_offer_candidates(const Problem& problem, const Expr* predicate);

/// Something simpler that follows from the predicate and bounds an unknown in it, or null.
const Expr* consequence_of(const Problem& problem, const Expr* predicate, Simplifier& simplifier);

/// Replaces each outermost node for which `replacement` gives something.
const Expr* replace_nodes(const Expr* expr, const Local* within, Simplifier& simplifier,
                          const std::function<const Expr*(const Expr*)>& replacement);

/// What a universal quantifier with one binder says of one value, or null if the predicate is none.
const Expr* instance_of(const Expr* predicate, const Expr* value, Simplifier& simplifier);
const Local* universal_binder(const Expr* predicate);

/// A predicate that follows from this one and reads none of `hidden`. `rewrite` may first remove them from any part.
const Expr* weaken(const Expr* predicate, const Locals& hidden, Simplifier& simplifier,
                   const std::function<const Expr*(const Expr*)>& rewrite);

}  // namespace fairway::ir::solver
