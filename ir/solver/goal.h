// One derivation serves three goals. This is the code that its steps become under each.
#pragma once

#include "ir/simplify.h"

namespace fairway::ir::solver {

enum class Goal {
  kYield,    ///< A command that yields the results of each solution.
  kDecide,   ///< Whether there is a solution.
  kCollect,  ///< The set of each solution's one result.
};

class GoalCode {
 public:
  GoalCode(Simplifier& simplifier, Goal goal, At at)
      : simplifier_(simplifier), builder_(simplifier.builder()), goal_(goal), at_(at) {}

  const Expr* no_solution(At at);
  const Expr* solution(const Exprs& results);
  const Expr* guarded(const Expr* condition, const Expr* rest);
  const Expr* for_each(const Local* local, const Expr* set, const Expr* rest);
  const Expr* any_of(Exprs arms, At at);

 private:
  Simplifier& simplifier_;
  Builder& builder_;
  Goal goal_;
  At at_;
};

}  // namespace fairway::ir::solver
