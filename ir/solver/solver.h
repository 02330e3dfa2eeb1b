// Turns relations into ways of computing them: Init and Next into commands, and kSolve and kSolveAll (ENABLED, Dafny's
// quantifiers) into bounded expressions. derivation.h says how.
#pragma once

#include <unordered_map>

#include "ir/diagnostics.h"
#include "ir/simplify.h"
#include "ir/walk.h"

namespace fairway::ir {

class Solver {
 public:
  /// `state` is the locals that always have a value: the variables, now and next.
  Solver(Simplifier& simplifier, Diagnostics& diagnostics, Locals state);

  /// The command that yields every value of `variables` for which the relation holds.
  const Expr* command(const Expr* relation, const std::vector<const Local*>& variables);

  /// The same expression without unbounded binders, names of steps, [A]_v or <<A>>_v.
  const Expr* expression(const Expr* expr);

  Simplifier& simplifier() { return simplifier_; }
  Diagnostics& diagnostics() { return diagnostics_; }

 private:
  const Expr* translate(const Expr* expr);

  Simplifier& simplifier_;
  Diagnostics& diagnostics_;
  Locals state_;
  FunctionCopies copies_;
  std::unordered_map<const Expr*, const Expr*> done_;
};

}  // namespace fairway::ir
