// Unrolls the quantifiers around temporal formulas when the search starts, so that generated code need not.
//
// `\A p \in 1..1000 : WF(Step(p))` is a thousand conditions over two thousand atoms. The model holds it once: one
// condition under one quantifier, and two queries that ask for p. This system shows the search the thousand, and gives
// each atom a query of its own, which sets p and then evaluates the model's.
#pragma once

#include <memory>

#include "runtime/transition_system.h"

namespace fairway {

class Unrolled {
 public:
  /// Throws the EvalError of a quantifier's set. The numbers of the new queries are the same on every engine.
  explicit Unrolled(const TransitionSystem& model);

  /// The model itself, if it has no such quantifier.
  const TransitionSystem& system() const { return unrolled_ ? *unrolled_ : model_; }

 private:
  const TransitionSystem& model_;
  std::unique_ptr<TransitionSystem> unrolled_;
};

}  // namespace fairway
