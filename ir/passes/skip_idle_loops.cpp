#include "ir/passes/skip_idle_loops.h"

#include <algorithm>

#include "ir/passes/note_effects.h"
#include "ir/solver/totality.h"
#include "ir/walk.h"

namespace fairway::ir {
namespace {

bool seeks_in_range(const Expr* expr) {
  return (expr->op == Op::kExists || expr->op == Op::kChoose) && expr->args[0]->op == Op::kRange;
}

/// The conditions that each round of a loop tests, and that do not depend on the round. They end where a round could
/// fail or print, so a loop does nothing at all if one of them is false.
class FixedConditions {
 public:
  FixedConditions(const Expr* loop, Simplifier& simplifier) : simplifier_(simplifier) { enter(loop); }

  Exprs found;
  bool has_guard = false;  ///< Whether one says more than that a range is not empty.

 private:
  void add(const Expr* condition) {
    if (std::ranges::none_of(found, [&](const Expr* known) { return alike(known, condition); }))
      found.push_back(condition);
  }

  // Each of these tells whether it has passed all of the expression.
  bool enter(const Expr* loop) {
    const Expr* range = loop->args[0];
    if (!is_fixed(range)) return false;
    add(simplifier_.builder().make(Op::kLessEqual, range->at, range->args));
    insert(counters_, loop->binder());
    return loop->op == Op::kChoose ? command(loop->body()) : predicate(loop->body());
  }

  bool command(const Expr* expr) {
    if (expr->op == Op::kNamed) return command(expr->body());
    if (expr->op == Op::kLet) return command(simplifier_.instantiate(expr, expr->args[0]));
    if (expr->op == Op::kGuard) return predicate(expr->args[0]) && command(expr->args[1]);
    return seeks_in_range(expr) && enter(expr);
  }

  bool predicate(const Expr* expr) {
    if (is_fixed(expr)) {
      add(expr);
      return has_guard = true;
    }
    expr = simplifier_.expose(expr);
    if (expr->op == Op::kAnd) return std::ranges::all_of(expr->args, [&](const Expr* arg) { return predicate(arg); });
    return seeks_in_range(expr) ? enter(expr) : compares_numbers(expr);
  }

  bool is_fixed(const Expr* expr) {
    return !overlap(expr->free, counters_) && !simplifier_.facts().of(expr).asserts && !repeats_effects(expr);
  }

  bool compares_numbers(const Expr* expr) const {
    if (expr->op == Op::kNot) return compares_numbers(expr->args[0]);
    const auto is_number = [&](const Expr* arg) {
      return arg->op == Op::kRef ? contains(counters_, arg->local) : arg->is_literal() && arg->value.is_integer();
    };
    // A counter that is shifted by a literal could overflow only at the very end of the integers.
    const auto is_shifted_number = [&](const Expr* arg) {
      const bool shifts = arg->op == Op::kAdd || arg->op == Op::kSubtract;
      return shifts ? arg->args[1]->is_literal() && std::ranges::all_of(arg->args, is_number) : is_number(arg);
    };
    return (expr->op == Op::kLess || expr->op == Op::kLessEqual || expr->op == Op::kEqual) &&
           std::ranges::all_of(expr->args, is_shifted_number);
  }

  Simplifier& simplifier_;
  Locals counters_;
};

class Skipper {
 public:
  explicit Skipper(Simplifier& simplifier)
      : simplifier_(simplifier),
        builder_(simplifier.builder()),
        copies_(builder_, [this](const Function& original, Function& copy) { copy.body = rewrite(original.body); }) {}

  const Expr* rewrite(const Expr* expr) {
    const Expr* rewritten = map_args(builder_, expr, [this](const Expr* arg) { return rewrite(arg); });
    if (expr->op == Op::kCall) return copies_.call(expr, rewritten->args);
    if (!seeks_in_range(expr)) return rewritten;
    const FixedConditions conditions(expr, simplifier_);
    if (!conditions.has_guard) return rewritten;
    const Expr* all = rewrite(builder_.make(Op::kAnd, expr->at, conditions.found));
    return builder_.make(expr->op == Op::kChoose ? Op::kGuard : Op::kAnd, expr->at,
                         {solver::true_on_failure(builder_, all), rewritten});
  }

 private:
  Simplifier& simplifier_;
  Builder& builder_;
  FunctionCopies copies_;
};

}  // namespace

void skip_idle_loops(Program& program, Simplifier& simplifier) {
  if (program.info.log == kNoQuery) return;
  Skipper skipper(simplifier);
  for (const Expr** root : roots(program)) *root = skipper.rewrite(*root);
}

}  // namespace fairway::ir
