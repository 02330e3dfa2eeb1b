// Under a refinement mapping such as `shifted == t - 2`, ENABLED has to find t' from what an action says of shifted'.
#include "ir/solver/tactics/tactics.h"

namespace fairway::ir::solver {
namespace {

/// The same as `whole = known`, with less around the unknowns; null if there is no such thing.
const Expr* inverted(const Problem& problem, Context& context, const Expr* whole, const Expr* known) {
  const auto make = [&](Op op, const Exprs& args) { return context.make(op, whole->at, args); };
  if (whole->op == Op::kCall) {
    if (context.simplifier.facts().of(whole->callee).recursive) return nullptr;
    return make(Op::kEqual, {context.simplifier.inline_call(whole), known});
  }
  if (whole->op == Op::kNegate || whole->op == Op::kNot)
    return make(Op::kEqual, {whole->args[0], make(whole->op, {known})});
  if (whole->op != Op::kAdd && whole->op != Op::kSubtract && whole->op != Op::kMultiply) return nullptr;
  const size_t side = problem.is_known(whole->args[0]) ? 1 : 0;
  const Expr* open = whole->args[side];
  const Expr* other = whole->args[1 - side];
  if (!problem.is_known(other)) return nullptr;
  if (whole->op == Op::kAdd) return make(Op::kEqual, {open, make(Op::kSubtract, {known, other})});
  if (whole->op == Op::kSubtract)
    return make(Op::kEqual, {open, make(side == 0 ? Op::kAdd : Op::kSubtract, {other, known})});
  if (!other->is_literal() || !other->value.is_integer() || other->value.number() <= 0) return nullptr;
  return make(Op::kAnd, {make(Op::kEqual, {make(Op::kModulo, {known, other}), context.builder.integer(0)}),
                         make(Op::kEqual, {open, make(Op::kDivide, {known, other})})});
}

}  // namespace

Move invert_mapping(Problem& problem, Context& context) {
  for (size_t i = 0; context.goal != Goal::kYield && i < problem.conjuncts.size(); ++i) {
    const Expr* equation = problem.conjuncts[i].expr;
    if (equation->op != Op::kEqual || problem.conjuncts[i].evaluated_early || problem.is_typed(equation)) continue;
    const size_t side = problem.is_known(equation->args[0]) ? 1 : 0;
    if (problem.is_known(equation) || !problem.is_known(equation->args[1 - side])) continue;
    if (const Expr* simpler = inverted(problem, context, equation->args[side], equation->args[1 - side])) {
      problem.replace(i, {simpler});
      return rewritten();
    }
  }
  return {};
}

}  // namespace fairway::ir::solver
