#include "ir/eval/environment.h"

#include "runtime/error.h"
#include "runtime/values/intern.h"

namespace fairway::ir {

void Environment::define(const Local* local, Value value, At origin) {
  scope.push_back({local, scratch_.literal(intern_constant(value)), origin});
}

void Environment::define_lazily(const Local* local, const Expr* value) {
  scope.push_back({local, settled(value), origin_of(value)});
}

const Expr* Environment::enter(const Expr* call) {
  Scope parameters;
  for (size_t i = 0; i < call->args.size(); ++i)
    parameters.push_back({call->callee->parameters[i], settled(call->args[i]), origin_of(call->args[i])});
  scope = std::move(parameters);
  return call->callee->body;
}

Value Environment::evaluate(const Expr* expr) {
  for (auto binding = scope.rbegin(); binding != scope.rend(); ++binding) {
    if (!expr->reads(binding->local)) continue;
    if (expr->op == Op::kRef && binding->value->is_literal()) return binding->value->value;
    expr = scratch_.let(binding->local, binding->value, expr);
  }
  return evaluator_.evaluate(expr);
}

At Environment::origin_of(const Expr* expr) const {
  for (auto binding = scope.rbegin(); binding != scope.rend(); ++binding) {
    if (expr->is_ref(binding->local) && binding->origin != nullptr) return binding->origin;
  }
  return expr->at;
}

const Expr* Environment::settled(const Expr* expr) {
  try {
    return scratch_.literal(intern_constant(evaluate(expr)));
  } catch (const EvalError& error) {
    return scratch_.fail(error.at(), error.what());
  }
}

}  // namespace fairway::ir
