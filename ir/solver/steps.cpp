// The steps that a derivation emits. Out of turn, the expression is bound lazily and its place in the list is marked
// as owed: a failure then counts as "maybe", and is raised when that place is reached.
#include "ir/solver/derivation.h"
#include "ir/solver/totality.h"

namespace fairway::ir::solver {

bool Derivation::may_run_now(const Problem& problem, size_t index, const Expr* expr) const {
  return problem.has_its_turn(index) || cannot_fail(expr, problem.safe, !simplifier_.strict());
}

const Local* Derivation::owe(Problem& problem, size_t index, const char* name, At at) {
  const Local* local = builder_.local(name, at);
  problem.conjuncts[index] = {.expr = ref(local), .owed = true};
  return local;
}

const Expr* Derivation::guard(Problem& problem, size_t index) {
  const Expr* written = problem.conjuncts[index].expr;
  if (const std::optional<bool> truth = problem.outcome_of(written)) {
    if (!*truth) return no_solution(written->at);
    problem.replace(index, {});
    return solve(std::move(problem));
  }
  const Expr* condition = solver_.expression(written);
  if (condition->is(kFalse)) return no_solution(written->at);
  if (goal_ == Goal::kCollect || !problem.collections.empty()) problem.decide(written, true);
  if (may_run_now(problem, index, written)) {
    problem.replace(index, {});
    if (condition->op == Op::kFail) return condition;
    return condition->is(kTrue) ? solve(std::move(problem)) : guarded(condition, solve(std::move(problem)));
  }
  const At at = written->at;
  const Expr* early = ref(owe(problem, index, "early", at));
  const Expr* maybe = true_on_failure(builder_, early);
  return builder_.let(early->local, make(Op::kBoolean, at, {condition}), guarded(maybe, solve(std::move(problem))));
}

const Expr* Derivation::assign(Problem& problem, size_t index, const Local* unknown, const Expr* value) {
  const At at = problem.conjuncts[index].expr->at;
  const bool now = may_run_now(problem, index, value);
  for (Collection& collection : problem.collections) {
    if (collection.extent == nullptr || !collection.extent->is_ref(unknown)) continue;
    collection.extent_value = value;
    if (!value->is_literal()) continue;
    problem.replace(index, {});
    problem.eliminate(simplifier_, unknown, value);
    return solve(std::move(problem));
  }
  erase(problem.open, unknown);
  if (!now) {
    problem.conjuncts[index] = {.expr = ref(unknown), .owed = true};
    erase(problem.safe, unknown);
    return builder_.let(unknown, solver_.expression(value), solve(std::move(problem)));
  }
  problem.replace(index, {});
  insert(problem.safe, unknown);
  return builder_.bind(Op::kAssign, at, {unknown}, {solver_.expression(value), solve(std::move(problem))});
}

const Expr* Derivation::choose(Problem& problem, size_t index, const Local* unknown, const Expr* set,
                               const Exprs& then) {
  const bool now = may_run_now(problem, index, set);
  const At at = set->at;
  erase(problem.open, unknown);
  set = solver_.expression(set);
  if (now) {
    problem.replace(index, then);
    insert(problem.safe, unknown);
    return for_each(unknown, set, solve(std::move(problem)));
  }
  // If the set has no value, go round once, with an element that has none either.
  const Conjunct taken = problem.conjuncts[index];
  problem.conjuncts.insert(problem.conjuncts.begin() + static_cast<ptrdiff_t>(index), taken);
  problem.replace(index + 1, then);
  const Expr* early = ref(owe(problem, index, "candidates", at));
  erase(problem.safe, unknown);
  const Local* element = builder_.copy(unknown);
  const auto if_defined = [&](const Expr* then_value, const Expr* otherwise) {
    return builder_.make(Op::kIf, at, {builder_.make(Op::kDefined, at, {early}), then_value, otherwise});
  };
  const Expr* once = make(Op::kSet, at, {builder_.boolean(false)});
  const Expr* rest = builder_.let(unknown, if_defined(ref(element), early), solve(std::move(problem)));
  return builder_.let(early->local, set, for_each(element, if_defined(early, once), rest));
}

const Expr* Derivation::branch(const Problem& problem, size_t index, const std::vector<Exprs>& arms) {
  Exprs solutions;
  for (const Exprs& arm : arms) {
    Problem path = problem;
    if (index + 1 < path.conjuncts.size()) path.conjuncts[index + 1].joins = true;
    path.replace(index, arm);
    solutions.push_back(solve(std::move(path)));
  }
  return any_of(std::move(solutions), problem.conjuncts[index].expr->at);
}

}  // namespace fairway::ir::solver
