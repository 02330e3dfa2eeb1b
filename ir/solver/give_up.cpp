#include "ir/solver/give_up.h"

#include <algorithm>

namespace fairway::ir::solver {
namespace {

std::string without_prime(const Local* variable) { return variable->name.substr(0, variable->name.find('\'')); }

}  // namespace

const Expr* give_up(Problem& problem, Derivation& derivation) {
  Context& context = derivation.context();
  const auto first = std::find_if(problem.conjuncts.begin(), problem.conjuncts.end(),
                                  [](const Conjunct& each) { return !each.evaluated_early; });
  if (first == problem.conjuncts.end()) {
    const auto result = std::find_if(problem.results.begin(), problem.results.end(),
                                     [&](const Expr* each) { return !problem.is_known(each); });
    const Local* open = problem.unknowns_in(*result).front();
    const bool is_next = open->name.ends_with('\'');
    const std::string who = problem.step != nullptr ? "the action " + std::string(problem.step->text)
                            : is_next               ? "the action"
                                                    : "the initial predicate";
    return context.builder.fail(problem.step != nullptr ? problem.step->at : context.at,
                                who + " leaves " + open->name + " open; give it a value" +
                                    (is_next ? ", or add UNCHANGED " + without_prime(open) : ""));
  }
  const auto index = static_cast<size_t>(first - problem.conjuncts.begin());
  const Expr* expr = first->expr;
  if (expr->op == Op::kForall && problem.is_known(expr->args[0]) && !first->consequences_added) {
    // Its first instance may give the values, which the others then check.
    const At at = expr->at;
    const Expr* set = expr->args[0];
    const Local* any = context.builder.local("first", at);
    const Expr* least = context.builder.bind(Op::kPick, at, {any}, {set, context.builder.boolean(true)});
    const Expr* is_empty = context.builder.bind(Op::kForall, at, {any}, {set, context.builder.boolean(false)});
    Problem empty = problem;
    empty.replace(index, {});
    first->consequences_added = true;
    problem.conjuncts.insert(first, {.expr = context.simplifier.let(expr->binder(), least, expr->body())});
    return context.builder.make(
        Op::kIf, at,
        {derivation.expression(is_empty), derivation.solve(std::move(empty)), derivation.solve(std::move(problem))});
  }
  if (expr->op == Op::kCall) {
    return context.builder.fail(
        expr->at, "the recursion of " + expr->callee->name +
                      " is too deep for an action; compute the new values with it, and assign them outside it");
  }
  const bool assigns = (expr->op == Op::kEqual || expr->op == Op::kIn || expr->op == Op::kSubset) &&
                       problem.unknown(expr->args[0]) != nullptr;
  const size_t read = assigns || expr->op == Op::kExists || expr->op == Op::kIf ? (assigns ? 1 : 0) : expr->args.size();
  const Expr* inputs = read < expr->args.size() ? expr->args[read] : expr;
  if (assigns && problem.is_known(inputs)) {
    return derivation.choose(problem, {index, expr->args[0]->local,
                                       expr->op == Op::kIn ? inputs : context.make(Op::kPowerSet, expr->at, {inputs})});
  }
  Substitution missing;
  for (const Local* unknown : problem.unknowns_in(inputs)) {
    missing.emplace_back(
        unknown, context.builder.fail(expr->at, unknown->name + " is read here, but nothing gives it a value; say `" +
                                                    unknown->name + " = ...` or `" + unknown->name + " \\in ...`"));
  }
  Exprs args = expr->args;
  if (inputs != expr) args[read] = context.simplifier.substitute(inputs, missing);
  first->expr =
      inputs != expr ? with_args(context.builder, expr, std::move(args)) : context.simplifier.substitute(expr, missing);
  return derivation.solve(std::move(problem));
}

}  // namespace fairway::ir::solver
