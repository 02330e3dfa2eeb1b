#include "ir/solver/solver.h"

#include "ir/solver/derivation.h"
#include "ir/solver/totality.h"
#include "runtime/support/assertion.h"

namespace fairway::ir {
namespace {

using solver::Goal;
using solver::Problem;

const Expr* derive(Solver& solver, Goal goal, At at, Problem problem) {
  const Locals unknowns = problem.open;
  const Expr* solution = solver::Derivation(solver, goal, at).solve(std::move(problem));
  FAIRWAY_ASSERT(!overlap(solution->free, unknowns), "a solution binds each unknown before it reads it");
  return solution;
}

}  // namespace

Solver::Solver(Simplifier& simplifier, Diagnostics& diagnostics, Effort& effort, Locals state, Trace trace)
    : simplifier_(simplifier),
      diagnostics_(diagnostics),
      effort_(effort),
      state_(std::move(state)),
      trace_(std::move(trace)),
      copies_(simplifier.builder(),
              [this](const Function& original, Function& copy) { copy.body = expression(original.body); }) {}

const Expr* Solver::command(const Expr* relation, const std::vector<const Local*>& variables) {
  Problem problem{.conjuncts = {{.expr = relation, .names_step = true}}, .safe = state_};
  for (const Local* variable : variables) {
    insert(problem.open, variable);
    problem.results.push_back(simplifier_.builder().ref(variable));
  }
  problem.state = problem.open;
  return derive(*this, Goal::kYield, relation->at, std::move(problem));
}

const Expr* Solver::expression(const Expr* expr) {
  if (expr->args.empty() && expr->op != Op::kCall) return expr;
  if (const auto known = done_.find(expr); known != done_.end()) return known->second;
  return done_[expr] = translate(expr);
}

const Function* Solver::may_hold() {
  if (may_hold_ != nullptr) return may_hold_;
  Builder& builder = simplifier_.builder();
  const Local* condition = builder.local("condition", nullptr);
  Function* function = builder.function("may_hold", nullptr, {condition});
  function->body = solver::true_on_failure(builder, builder.ref(condition));
  return may_hold_ = function;
}

const Expr* Solver::translate(const Expr* expr) {
  Builder& builder = simplifier_.builder();
  if (expr->op == Op::kNamed) return expression(expr->body());
  if (expr->op == Op::kSolve || expr->op == Op::kSolveAll) {
    Problem problem{.conjuncts = {{.expr = expr->args[0]}}, .safe = state_};
    for (const Local* binder : expr->binders) insert(problem.open, binder);
    if (expr->over_states) problem.state = problem.open;
    for (const Local* binder : expr->binders) {
      if (expr->op == Op::kSolve && !expr->over_states && binder->type != nullptr)
        problem.witnesses.emplace_back(binder, builder.ref(binder));
    }
    if (expr->op == Op::kSolveAll) problem.results = {expr->body()};
    return derive(*this, expr->op == Op::kSolve ? Goal::kDecide : Goal::kCollect, expr->at, std::move(problem));
  }
  Exprs args = expr->args;
  for (const Expr*& arg : args) arg = expression(arg);
  switch (expr->op) {
    case Op::kCall: return copies_.call(expr, std::move(args));
    // The subscript is the cheaper half, and as in TLC it decides whether the action is evaluated at all.
    case Op::kSquare: return builder.make(Op::kOr, expr->at, {args[1], args[0]});
    case Op::kAngle: return builder.make(Op::kAnd, expr->at, {builder.make(Op::kNot, expr->at, {args[1]}), args[0]});
    default: return with_args(builder, expr, std::move(args));
  }
}

}  // namespace fairway::ir
