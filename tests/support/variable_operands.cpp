#include "tests/support/variable_operands.h"

#include <utility>

#include "runtime/values/symbolic.h"

namespace fairway::testing {
namespace {

using ir::Expr;
using ir::Op;

// The name of a field, or a message: part of the operation rather than an operand.
bool is_label(const Expr* expr, size_t index) {
  const Op op = expr->op;
  const bool takes_label = op == Op::kApply || op == Op::kExcept || op == Op::kTag || op == Op::kAssert;
  return takes_label && index == 1 && expr->args[1]->is_literal() && expr->args[1]->value.is_string();
}

}  // namespace

VariableOperands::VariableOperands(ir::Builder& builder, const ir::Local* zero, std::string folder, Values state,
                                   bool is_typed, std::mt19937& random)
    : builder_(builder),
      zero_(zero),
      folder_(std::move(folder)),
      state_(std::move(state)),
      is_typed_(is_typed),
      random_(random),
      copies_(builder, [this](const ir::Function& original, ir::Function& copy) {
        const bool is_own = original.at != nullptr && std::string_view(original.at->file).starts_with(folder_);
        const bool outer = std::exchange(in_folder_, is_own);
        copy.body = rewrite(original.body);
        in_folder_ = outer;
      }) {}

const Expr* VariableOperands::rewrite(const Expr* expr) {
  if (expr->op == Op::kRef && state_.contains(expr->local)) {
    return hide(builder_.literal(state_.at(expr->local), expr->at));
  }
  if (can_hide(expr)) return hide(expr);
  if (const auto known = rewritten_.find(expr); known != rewritten_.end()) return known->second;
  ir::Exprs args = expr->args;
  for (size_t i = 0; i < args.size(); ++i) {
    if (!is_label(expr, i)) args[i] = rewrite(args[i]);
  }
  const Expr* result = expr->op == Op::kCall ? copies_.call(expr, args) : ir::with_args(builder_, expr, args);
  return rewritten_[expr] = result;
}

bool VariableOperands::can_hide(const Expr* expr) const {
  if (!in_folder_) return false;
  if (expr->op == Op::kSet || expr->op == Op::kTuple) return expr->args.empty();
  if (!expr->is_literal()) return false;
  return expr->value.is_integer() || (!is_typed_ && (!expr->value.is_set() || is_finite(expr->value)));
}

const Expr* VariableOperands::hide(const Expr* constant) {
  const At at = constant->at;
  const Expr* zero = builder_.ref(zero_, at);
  const auto choice = random_() % 10;
  if (choice < 4 && constant->is_literal() && constant->value.is_integer()) {
    return builder_.make(Op::kAdd, at, {constant, zero});
  }
  const Expr* otherwise = builder_.fail(at, "zero is not 0");
  if (choice == 9 && !is_typed_) otherwise = builder_.record(Op::kRecord, at, {{builder_.string("odd")->value, zero}});
  return builder_.make(Op::kIf, at, {builder_.make(Op::kEqual, at, {zero, builder_.integer(0)}), constant, otherwise});
}

}  // namespace fairway::testing
