// What is left when no conjunct offers candidates.
#include <algorithm>

#include "ir/solver/tactics/tactics.h"
#include "ir/solver/unfold.h"

namespace fairway::ir::solver {

Move inline_any_recursive(Problem& problem, Context& context) {
  for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
    // One that tests a collection or a datatype would recur on unknown parts for ever.
    const Expr* expr = problem.conjuncts[i].expr;
    const auto is_plain = [&](const Expr* arg) { return problem.is_known(arg) || is_cheap(arg); };
    if (expr->op != Op::kCall || !std::all_of(expr->args.begin(), expr->args.end(), is_plain)) continue;
    const bool has_constant =
        std::any_of(expr->args.begin(), expr->args.end(), [](const Expr* arg) { return arg->is_literal(); });
    if (has_constant && inline_recursive(problem, context, i)) return rewritten();
  }
  return {};
}

// TLA+ has infinitely many values, so a variable that is only said to differ from some can do so: ENABLED <<A>>_v.
Move drop_free_inequalities(Problem& problem, Context& context) {
  if (context.goal != Goal::kDecide) return {};
  for (const Local* unknown : problem.open) {
    const auto only_differs = [&](const Conjunct& conjunct) {
      const Expr* expr = conjunct.expr;
      if (expr->op != Op::kNot || expr->args[0]->op != Op::kEqual) return false;
      const Exprs& sides = expr->args[0]->args;
      return sides[0]->is_ref(unknown) ? !sides[1]->reads(unknown)
                                       : sides[1]->is_ref(unknown) && !sides[0]->reads(unknown);
    };
    const auto is_harmless = [&](const Conjunct& conjunct) {
      return !conjunct.expr->reads(unknown) || only_differs(conjunct);
    };
    if (unknown->type == nullptr && std::all_of(problem.conjuncts.begin(), problem.conjuncts.end(), is_harmless) &&
        std::erase_if(problem.conjuncts, only_differs) > 0) {
      return rewritten();
    }
  }
  return {};
}

// A nat that this path never uses, such as a field of the step, needs no value.
Move drop_idle_naturals(Problem& problem, Context& /*context*/) {
  for (const Local* unknown : problem.open) {
    const auto reads = [&](const Expr* expr) { return expr->reads(unknown); };
    const auto is_its_type = [&](const Conjunct& conjunct) {
      const Expr* expr = conjunct.expr;
      return expr->op == Op::kLessEqual && expr->args[0]->is(Value::integer(0)) && expr->args[1]->is_ref(unknown);
    };
    const auto uses = [&](const Conjunct& conjunct) { return reads(conjunct.expr) && !is_its_type(conjunct); };
    if (unknown->type != nullptr && std::ranges::none_of(problem.results, reads) &&
        std::ranges::none_of(problem.conjuncts, uses) && std::erase_if(problem.conjuncts, is_its_type) > 0) {
      return rewritten();
    }
  }
  return {};
}

}  // namespace fairway::ir::solver
