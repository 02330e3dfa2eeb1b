// Takes the conjuncts in the order in which they are written, as TLC does. This is all that TLA+ ordinarily needs.
#pragma once

#include "ir/solver/derivation.h"

namespace fairway::ir::solver {

/// Each method gives the code that solves the whole problem, or null if it finds nothing to do.
class WrittenOrder {
 public:
  explicit WrittenOrder(Derivation& derivation)
      : derivation_(derivation), context_(derivation.context()), code_(derivation.code()) {}

  /// Starts with the first conjunct whose inputs are known.
  const Expr* take_next(Problem& problem);
  /// Ends a path on which nothing is left to solve.
  const Expr* finish(Problem& problem);

  const Expr* take_disjunction(Problem& problem, size_t index);
  const Expr* take_condition(Problem& problem, size_t index);

 private:
  const Expr* check_points_first(Problem& problem);
  const Expr* with_witnesses(Problem& problem, const Expr* last);
  const Expr* take(Problem& problem, size_t index);
  const Expr* take_dead_end(Problem& problem, size_t index);
  const Expr* take_definition(Problem& problem, size_t index);
  const Expr* take_name(Problem& problem, size_t index);
  const Expr* take_equation(Problem& problem, size_t index);
  const Expr* take_membership(Problem& problem, size_t index);
  const Expr* take_quantifier(Problem& problem, size_t index);

  Derivation& derivation_;
  Context& context_;
  GoalCode& code_;
};

}  // namespace fairway::ir::solver
