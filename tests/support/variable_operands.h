// Hides a formula's constants from the translator, which would otherwise fold the formula to TRUE and compile nothing.
#pragma once

#include <random>
#include <string>
#include <unordered_map>

#include "ir/builder.h"
#include "ir/walk.h"

namespace fairway::testing {

/// Rewrites a front end's formulas. Each literal becomes an expression that has its value while the variable `zero` is
/// 0. Chance decides whether that expression keeps the literal's exact type, widens it, or has no one type.
class VariableOperands {
 public:
  using Values = std::unordered_map<const ir::Local*, Value>;

  /// Only definitions in files under `folder` are rewritten. `state` has the values of the model's own variables.
  /// In a typed notation, strings stay, as they name constructors.
  VariableOperands(ir::Builder& builder, const ir::Local* zero, std::string folder, Values state, bool is_typed,
                   std::mt19937& random);

  const ir::Expr* rewrite(const ir::Expr* expr);

 private:
  const ir::Expr* hide(const ir::Expr* constant);
  bool can_hide(const ir::Expr* expr) const;

  ir::Builder& builder_;
  const ir::Local* zero_;
  std::string folder_;
  Values state_;
  bool is_typed_;
  std::mt19937& random_;
  bool in_folder_ = true;
  ir::FunctionCopies copies_;
  std::unordered_map<const ir::Expr*, const ir::Expr*> rewritten_;
};

}  // namespace fairway::testing
