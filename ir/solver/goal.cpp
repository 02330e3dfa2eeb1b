#include "ir/solver/goal.h"

#include "runtime/values/intern.h"

namespace fairway::ir::solver {
namespace {

bool is_empty_set(const Expr* expr) {
  return expr->is_literal() && expr->value.is_listed_set() && expr->value.object().size == 0;
}

bool is_singleton(const Expr* expr) { return expr->op == Op::kSet && expr->args.size() == 1; }

}  // namespace

const Expr* GoalCode::no_solution(At at) {
  switch (goal_) {
    case Goal::kYield: return builder_.make(Op::kBranch, at, {});
    case Goal::kDecide: return builder_.boolean(false, at);
    default: return builder_.literal(intern_immediates({}), at);
  }
}

const Expr* GoalCode::solution(const Exprs& results) {
  if (goal_ == Goal::kDecide) return builder_.boolean(true, at_);
  return builder_.make(goal_ == Goal::kYield ? Op::kYield : Op::kSet, at_, results);
}

const Expr* GoalCode::guarded(const Expr* condition, const Expr* rest) {
  const At at = condition->at;
  if (goal_ == Goal::kYield) return builder_.make(Op::kGuard, at, {condition, rest});
  if (goal_ == Goal::kDecide) return simplifier_.make(Op::kAnd, at, {condition, rest});
  if (rest->op == Op::kIf && is_empty_set(rest->args[2])) {
    return guarded(simplifier_.make(Op::kAnd, at, {condition, rest->args[0]}), rest->args[1]);
  }
  return builder_.make(Op::kIf, at, {condition, rest, no_solution(at)});
}

const Expr* GoalCode::for_each(const Local* local, const Expr* set, const Expr* rest) {
  const At at = set->at != nullptr ? set->at : at_;
  if (goal_ != Goal::kCollect)
    return builder_.bind(goal_ == Goal::kYield ? Op::kChoose : Op::kExists, at, {local}, {set, rest});
  if (rest->op == Op::kIf && is_empty_set(rest->args[2])) {
    set = builder_.bind(Op::kFilter, at, {local}, {set, rest->args[0]});
    rest = rest->args[1];
  }
  if (!is_singleton(rest))
    return builder_.make(Op::kBigUnion, at, {builder_.bind(Op::kImage, at, {local}, {set, rest})});
  return rest->args[0]->is_ref(local) ? set : builder_.bind(Op::kImage, at, {local}, {set, rest->args[0]});
}

const Expr* GoalCode::any_of(Exprs arms, At at) {
  if (goal_ == Goal::kDecide) return simplifier_.make(Op::kOr, at, std::move(arms));
  std::erase_if(arms,
                [](const Expr* arm) { return is_empty_set(arm) || (arm->op == Op::kBranch && arm->args.empty()); });
  if (arms.size() <= 1) return arms.empty() ? no_solution(at) : arms.front();
  if (goal_ == Goal::kYield) return builder_.make(Op::kBranch, at, std::move(arms));
  return builder_.make(Op::kBigUnion, at, {builder_.make(Op::kSet, at, std::move(arms))});
}

}  // namespace fairway::ir::solver
