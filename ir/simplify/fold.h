// Computes constant expressions during translation.
#pragma once

#include "ir/eval/evaluator.h"
#include "ir/simplify.h"

namespace fairway::ir {

class Folder {
 public:
  Folder(Facts& facts, Simplifier::MakeRunnable make_runnable)
      : facts_(facts), make_runnable_(std::move(make_runnable)) {}

  /// kNothing if the expression is not constant, fails, prints, or is costly or large. It is then left to the run,
  /// which may never reach it.
  Value try_fold(const Expr* expr);

  /// Without limits. Throws EvalError.
  Value evaluate(const Expr* expr);

 private:
  const Expr* runnable(const Expr* expr);

  Facts& facts_;
  Simplifier::MakeRunnable make_runnable_;
  bool making_runnable_ = false;
  int64_t fuel_ = 0;
  eval::Evaluator evaluator_{&fuel_};
};

}  // namespace fairway::ir
