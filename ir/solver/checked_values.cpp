#include "ir/solver/checked_values.h"

#include <algorithm>
#include <utility>

#include "ir/solver/patterns.h"
#include "ir/walk.h"

namespace fairway::ir::solver {
namespace {

// Unwrapping copies a definition to each of its uses.
constexpr uint32_t kLargestCopied = 200;

// What the outermost wrapper holds, in its own terms; null if there is no wrapper.
const Expr* inside(const Expr* expr, Facts& facts) {
  switch (expr->op) {
    case Op::kLet: return expr->body();
    case Op::kIf: return is_checked(expr) ? expr->args[1] : nullptr;
    case Op::kCall: return facts.of(expr->callee).is_transparent() ? expr->callee->body : nullptr;
    default: return nullptr;
  }
}

bool shows_structure(const Expr* expr) {
  constexpr Op kOps[] = {Op::kRef,   Op::kRecord, Op::kTuple,  Op::kSet,   Op::kApply,
                         Op::kIndex, Op::kSlice,  Op::kLength, Op::kDomain};
  return std::ranges::count(kOps, expr->op) > 0 || is_update(expr);
}

// A disjunct stands alone, so its checks must stay with it.
bool is_evaluated_first(const Expr* expr, size_t argument) {
  constexpr Op kLeftAlone[] = {Op::kAnd, Op::kOr, Op::kNamed, Op::kAssert, Op::kFail, Op::kDefined};
  if (expr->op == Op::kIf || expr->op == Op::kImplies) return argument == 0;
  return std::ranges::count(kLeftAlone, expr->op) == 0 && !expr->binds_in(argument);
}

// Unwraps the values with unknowns that the expression is sure to evaluate, and adds their checks.
const Expr* lay_bare(const Problem& problem, const Expr* expr, Exprs& checks, Simplifier& simplifier) {
  if (!problem.is_typed(expr)) return expr;
  Exprs args = expr->args;
  for (size_t i = 0; i < args.size(); ++i) {
    if (is_evaluated_first(expr, i)) args[i] = lay_bare(problem, args[i], checks, simplifier);
  }
  if (args != expr->args) expr = simplifier.rebuild(*expr, [&](size_t i) { return args[i]; });
  const std::optional<Unwrapped> unwrapped = problem.is_known(expr) ? std::nullopt : unwrap(expr, simplifier);
  if (!unwrapped) return expr;
  checks.insert(checks.end(), unwrapped->checks.begin(), unwrapped->checks.end());
  return lay_bare(problem, unwrapped->value, checks, simplifier);
}

}  // namespace

bool only_checks(const Expr* predicate) {
  if (predicate->op == Op::kLet) return only_checks(predicate->body());
  return predicate->op == Op::kAnd ? std::ranges::all_of(predicate->args, only_checks) : predicate->op == Op::kAssert;
}

bool is_checked(const Expr* expr) {
  return expr->op == Op::kIf && expr->args[2]->op == Op::kFail && only_checks(expr->args[0]);
}

std::optional<Unwrapped> unwrap(const Expr* expr, Simplifier& simplifier) {
  Facts& facts = simplifier.facts();
  const Expr* core = expr;
  while (const Expr* inner = inside(core, facts)) core = inner;
  if (core == expr || core->size > kLargestCopied || !shows_structure(core)) return std::nullopt;

  Exprs checks;
  while (const Expr* inner = inside(expr, facts)) {
    if (expr->op == Op::kIf) {
      checks.push_back(expr->args[0]);
      expr = inner;
    } else if (expr->op == Op::kCall) {
      expr = simplifier.inline_call(expr);
    } else {
      const std::optional<Unwrapped> defined = unwrap(expr->args[0], simplifier);
      const Expr* value = defined ? defined->value : expr->args[0];
      if (value->size > kLargestCopied) return std::nullopt;
      if (defined) checks.insert(checks.end(), defined->checks.begin(), defined->checks.end());
      expr = simplifier.instantiate(expr, value);
    }
  }
  if (expr->size > kLargestCopied || !shows_structure(expr)) return std::nullopt;
  return Unwrapped{std::move(checks), expr};
}

const Expr* without_checks(const Expr* expr, const Locals& locals, Simplifier& simplifier) {
  if (!overlap(expr->free, locals)) return expr;
  if (const std::optional<Unwrapped> unwrapped = unwrap(expr, simplifier)) expr = unwrapped->value;
  Exprs args = expr->args;
  for (const Expr*& arg : args) arg = without_checks(arg, locals, simplifier);
  return args == expr->args ? expr : simplifier.rebuild(*expr, [&](size_t i) { return args[i]; });
}

bool lift_checks(Problem& problem, size_t index, Simplifier& simplifier) {
  Conjunct& conjunct = problem.conjuncts[index];
  if (conjunct.evaluated_early || conjunct.link) return false;
  Exprs checks;
  const Expr* bare = lay_bare(problem, conjunct.expr, checks, simplifier);
  if (std::exchange(conjunct.expr, bare) == bare) return false;
  for (const Expr* check : checks)
    problem.conjuncts.insert(problem.conjuncts.begin() + static_cast<ptrdiff_t>(index++), {.expr = check});
  return true;
}

}  // namespace fairway::ir::solver
