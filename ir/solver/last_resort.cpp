// What is left when no conjunct offers candidates.
#include <algorithm>

#include "ir/solver/derivation.h"

namespace fairway::ir::solver {
namespace {

std::string without_prime(const Local* variable) { return variable->name.substr(0, variable->name.find('\'')); }

}  // namespace

const Expr* Derivation::inline_any_recursive(Problem& problem) {
  for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
    // One that tests a collection or a datatype would recur on unknown parts for ever.
    const Expr* expr = problem.conjuncts[i].expr;
    const auto is_plain = [&](const Expr* arg) { return problem.is_known(arg) || is_cheap(arg); };
    if (expr->op != Op::kCall || !std::all_of(expr->args.begin(), expr->args.end(), is_plain)) continue;
    const bool has_constant =
        std::any_of(expr->args.begin(), expr->args.end(), [](const Expr* arg) { return arg->is_literal(); });
    if (has_constant && inline_recursive(problem, i)) return solve(std::move(problem));
  }
  return nullptr;
}

// TLA+ has infinitely many values, so a variable that is only said to differ from some can do so: ENABLED <<A>>_v.
const Expr* Derivation::drop_free_inequalities(Problem& problem) {
  if (goal_ != Goal::kDecide) return nullptr;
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
      return solve(std::move(problem));
    }
  }
  return nullptr;
}

// A nat that this path never uses, such as a field of the step, needs no value.
const Expr* Derivation::drop_idle_naturals(Problem& problem) {
  for (const Local* unknown : problem.open) {
    const auto reads = [&](const Expr* expr) { return expr->reads(unknown); };
    const auto is_its_type = [&](const Conjunct& conjunct) {
      const Expr* expr = conjunct.expr;
      return expr->op == Op::kLessEqual && expr->args[0]->is(Value::integer(0)) && expr->args[1]->is_ref(unknown);
    };
    const auto uses = [&](const Conjunct& conjunct) { return reads(conjunct.expr) && !is_its_type(conjunct); };
    if (unknown->type != nullptr && std::ranges::none_of(problem.results, reads) &&
        std::ranges::none_of(problem.conjuncts, uses) && std::erase_if(problem.conjuncts, is_its_type) > 0) {
      return solve(std::move(problem));
    }
  }
  return nullptr;
}

// As TLC does: evaluate the first conjunct, and fail if that really reads a variable without a value.
const Expr* Derivation::give_up(Problem& problem) {
  const auto first =
      std::find_if(problem.conjuncts.begin(), problem.conjuncts.end(), [](const Conjunct& each) { return !each.owed; });
  if (first == problem.conjuncts.end()) {
    const auto result = std::find_if(problem.results.begin(), problem.results.end(),
                                     [&](const Expr* each) { return !problem.is_known(each); });
    const Local* open = problem.unknowns_in(*result).front();
    const bool is_next = open->name.ends_with('\'');
    const std::string who = problem.step != nullptr ? "the action " + std::string(problem.step->text)
                            : is_next               ? "the action"
                                                    : "the initial predicate";
    return builder_.fail(problem.step != nullptr ? problem.step->at : at_,
                         who + " leaves " + open->name + " open; give it a value" +
                             (is_next ? ", or add UNCHANGED " + without_prime(open) : ""));
  }
  const auto index = static_cast<size_t>(first - problem.conjuncts.begin());
  const Expr* expr = first->expr;
  if (expr->op == Op::kForall && problem.is_known(expr->args[0]) && !first->mined) {
    // Its first instance may give the values, which the others then check.
    const At at = expr->at;
    const Expr* set = expr->args[0];
    const Local* any = builder_.local("first", at);
    const Expr* least = builder_.bind(Op::kPick, at, {any}, {set, builder_.boolean(true)});
    const Expr* is_empty = builder_.bind(Op::kForall, at, {any}, {set, builder_.boolean(false)});
    Problem empty = problem;
    empty.replace(index, {});
    first->mined = true;
    problem.conjuncts.insert(first, {.expr = simplifier_.let(expr->binder(), least, expr->body())});
    return builder_.make(Op::kIf, at,
                         {solver_.expression(is_empty), solve(std::move(empty)), solve(std::move(problem))});
  }
  if (expr->op == Op::kCall) {
    return builder_.fail(expr->at,
                         "the recursion of " + expr->callee->name +
                             " is too deep for an action; compute the new values with it, and assign them outside it");
  }
  const bool assigns = (expr->op == Op::kEqual || expr->op == Op::kIn || expr->op == Op::kSubset) &&
                       problem.unknown(expr->args[0]) != nullptr;
  const size_t read = assigns || expr->op == Op::kExists || expr->op == Op::kIf ? (assigns ? 1 : 0) : expr->args.size();
  const Expr* inputs = read < expr->args.size() ? expr->args[read] : expr;
  if (assigns && problem.is_known(inputs)) {
    return choose(problem, index, expr->args[0]->local,
                  expr->op == Op::kIn ? inputs : make(Op::kPowerSet, expr->at, {inputs}));
  }
  Substitution missing;
  for (const Local* unknown : problem.unknowns_in(inputs)) {
    missing.emplace_back(unknown,
                         builder_.fail(expr->at, unknown->name + " is read here, but nothing gives it a value; say `" +
                                                     unknown->name + " = ...` or `" + unknown->name + " \\in ...`"));
  }
  Exprs args = expr->args;
  if (inputs != expr) args[read] = simplifier_.substitute(inputs, missing);
  first->expr = inputs != expr ? with_args(builder_, expr, std::move(args)) : simplifier_.substitute(expr, missing);
  return solve(std::move(problem));
}

}  // namespace fairway::ir::solver
