#include "ir/passes/shorten_symmetry.h"

#include "ir/natives.h"
#include "ir/walk.h"

namespace fairway::ir {
namespace {

constexpr int kDeepest = 16;

const Expr* shortened(const Expr* expr, Builder& builder, int depth) {
  if (expr->op == Op::kNative && expr->native->name == "permutations")
    return builder.native("neighbour_swaps", expr->at, expr->args);
  const auto inner = [&](const Expr* part) { return shortened(part, builder, depth + 1); };
  if (expr->op == Op::kUnion) return map_args(builder, expr, inner);
  if (expr->op != Op::kCall || expr->callee->body == nullptr || depth > kDeepest) return expr;
  const Expr* body = inner(expr->callee->body);
  if (body == expr->callee->body) return expr;
  Function* copy = builder.function(expr->callee->name, expr->callee->at, expr->callee->parameters);
  copy->names_action = expr->callee->names_action;
  copy->body = body;
  return builder.call(copy, expr->at, expr->args);
}

}  // namespace

const Expr* shorten_symmetry(const Expr* symmetry, Builder& builder) { return shortened(symmetry, builder, 0); }

}  // namespace fairway::ir
