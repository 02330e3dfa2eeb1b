#pragma once

#include "ir/simplify.h"
#include "ir/walk.h"

namespace fairway::ir {

/// Tests for an element of a set by the way the set is written, so that it is never built: `x \in {n \in Nat : P(n)}`
/// is `x \in Nat /\ P(x)`. It runs after the solver, which needs `x' \in S` as it stands.
class MembershipExpander {
 public:
  explicit MembershipExpander(Simplifier& simplifier);

  const Expr* expand(const Expr* expr);

 private:
  const Expr* is_in(const Expr* element, const Expr* set, At at);
  const Expr* is_in_shared(const Expr* element, const Expr* set, At at);
  const Expr* is_in_compound(const Expr* element, const Expr* set, At at);
  const Expr* all_in(const Expr* elements, const Expr* set, At at);

  Simplifier& simplifier_;
  Builder& builder_;
  FunctionCopies copies_;
};

}  // namespace fairway::ir
