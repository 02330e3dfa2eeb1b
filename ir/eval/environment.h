// Evaluates the parts of an expression one at a time, for the explanations that walk down through it.
#pragma once

#include <vector>

#include "ir/builder.h"
#include "ir/eval/evaluator.h"

namespace fairway::ir {

/// Needs a ModelScope.
class Environment {
 public:
  struct Binding {
    const Local* local;
    const Expr* value;    ///< A literal, or a kFail.
    At origin = nullptr;  ///< Where a step fixed it.
  };
  using Scope = std::vector<Binding>;

  /// What is in sight, innermost last.
  Scope scope;

  void define(const Local* local, Value value, At origin = nullptr);
  /// A definition without a value fails only where it is used.
  void define_lazily(const Local* local, const Expr* value);
  /// Replaces the scope by the callee's, and gives its body.
  const Expr* enter(const Expr* call);

  /// Throws EvalError.
  Value evaluate(const Expr* expr);
  bool holds(const Expr* expr) { return evaluate(expr).is(kTrue); }
  /// Of a reference, where its value was fixed; otherwise, or if that is unknown, the expression's own place.
  At origin_of(const Expr* expr) const;

 private:
  const Expr* settled(const Expr* expr);

  Builder scratch_;
  eval::Evaluator evaluator_;
};

}  // namespace fairway::ir
