#include "ir/passes/place_random_choices.h"

#include "ir/natives.h"
#include "ir/walk.h"

namespace fairway::ir {

void place_random_choices(Program& program, Builder& builder) {
  if (!program.info.is_random) return;
  std::function<const Expr*(const Expr*)> rewrite;
  FunctionCopies copies(builder, [&](const Function& original, Function& copy) { copy.body = rewrite(original.body); });
  rewrite = [&](const Expr* expr) {
    const Expr* rewritten = map_args(builder, expr, rewrite);
    if (expr->op == Op::kCall) return copies.call(expr, rewritten->args);
    if (expr->op != Op::kNative || !expr->native->name.starts_with("random_") || expr->at == nullptr) return rewritten;
    Exprs args = rewritten->args;
    args.back() = builder.integer(int64_t{expr->at->line} << 32 | expr->at->column, expr->at);
    return with_args(builder, expr, std::move(args));
  };
  for (const Expr** root : roots(program)) *root = rewrite(*root);
}

}  // namespace fairway::ir
