// The solver's core: the loop that solves one relation, and the steps that it emits. solver.h has the method.
#pragma once

#include <map>

#include "ir/solver/move.h"
#include "ir/solver/solver.h"

namespace fairway::ir::solver {

class Derivation {
 public:
  Derivation(Solver& solver, Goal goal, At at)
      : solver_(solver),
        context_{
            solver.simplifier(), solver.simplifier().builder(), solver.diagnostics(), solver.waiting_notes(), goal, at},
        code_(solver.simplifier(), goal, at) {}

  const Expr* solve(Problem problem);
  /// As solve(), where several branches meet: they share the code if they have the same problem left.
  const Expr* join(Problem& problem);

  // Each step uses up the conjunct at `index`, and encloses the solution of what is left. Out of turn, its expression
  // is bound lazily, and a failure counts as "maybe" until the conjunct's own place is reached.
  const Expr* guard(Problem& problem, size_t index);
  const Expr* assign(Problem& problem, size_t index, const Local* unknown, const Expr* value);
  const Expr* choose(Problem& problem, const Choice& choice);
  const Expr* branch(const Problem& problem, size_t index, const std::vector<Exprs>& arms);

  /// Whether the expression has its turn, or cannot fail.
  bool may_run_now(const Problem& problem, size_t index, const Expr* expr) const;

  const Expr* expression(const Expr* expr) { return solver_.expression(expr); }
  Context& context() { return context_; }
  GoalCode& code() { return code_; }

 private:
  Move ask_tactics(Problem& problem);
  const Local* mark_evaluated_early(Problem& problem, size_t index, const char* name, At at);

  Solver& solver_;
  Context context_;
  GoalCode code_;
  std::map<std::vector<uintptr_t>, const Expr*> joins_;
  size_t steps_ = 0;
  bool has_branched_ = false;
};

}  // namespace fairway::ir::solver
