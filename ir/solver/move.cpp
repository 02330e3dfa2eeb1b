#include "ir/solver/move.h"

#include <algorithm>

#include "ir/print.h"
#include "ir/solver/patterns.h"
#include "runtime/values/symbolic.h"

namespace fairway::ir::solver {
namespace {

bool may_be_listed(const Expr* set) {
  if (set->is_literal()) return is_finite(set->value);
  return set->op != Op::kSequenceSet && !is_unlistable(set);
}

// Before all else, but for the conjuncts that were evaluated early: it may read what those guard.
size_t insert_first(Problem& problem, const Expr* expr) {
  const auto is_early = [](const Conjunct& conjunct) { return conjunct.evaluated_early; };
  const auto place = std::find_if(problem.conjuncts.rbegin(), problem.conjuncts.rend(), is_early).base();
  const auto index = static_cast<size_t>(place - problem.conjuncts.begin());
  problem.conjuncts.insert(place, {.expr = expr});
  return index;
}

std::string shortened(const Expr* expr) {
  constexpr uint32_t kLargestShown = 24;
  return expr->size <= kLargestShown ? print(expr) : std::string(info(expr->op).name) + "(...)";
}

}  // namespace

std::optional<Choice> choice_of_member(const Problem& problem, Context& context, size_t index) {
  const Expr* test = problem.conjuncts[index].expr;
  const Expr* member = test->args[0];
  const Expr* set = test->args[1];
  if (!problem.is_known(set) || problem.is_known(member) || !may_be_listed(set)) return std::nullopt;
  if (const Local* unknown = problem.unknown(member)) {
    return Choice{index, unknown, test->op == Op::kIn ? set : context.make(Op::kPowerSet, test->at, {set})};
  }
  if (test->op != Op::kIn || !is_invertible(problem, member)) return std::nullopt;
  const Local* element = context.builder.local("element", test->at);
  return Choice{index, element, set, {context.make(Op::kEqual, test->at, {member, context.ref(element)})}};
}

Move choose_first(Problem& problem, const Local* unknown, const Expr* set) {
  return choose({insert_first(problem, set), unknown, set});
}

Move define_first(Problem& problem, Context& context, const Local* unknown, const Expr* value) {
  insert_first(problem, context.builder.make(Op::kEqual, value->at, {context.ref(unknown), value}));
  return rewritten();
}

std::string describe(const Move& move, const Problem& problem) {
  switch (move.kind) {
    case Move::Kind::kChoose: return "chooses " + move.choice.unknown->name + " in " + shortened(move.choice.set);
    case Move::Kind::kBranch: return "branches on " + shortened(problem.conjuncts[move.conjunct].expr);
    case Move::Kind::kCases: return "gives " + std::to_string(move.cases.size()) + " cases";
    case Move::Kind::kFail: return "fails with " + shortened(move.failure);
    default: break;
  }
  std::string text = "leaves open";
  for (const Local* unknown : problem.open) text += ' ' + unknown->name;
  return text;
}

}  // namespace fairway::ir::solver
