// Candidates that the relation itself offers, and the case splits and rewritings that bring them out.
#include <algorithm>

#include "ir/solver/bounds.h"
#include "ir/solver/derivation.h"
#include "ir/solver/patterns.h"
#include "ir/type.h"
#include "runtime/values/symbolic.h"

namespace fairway::ir::solver {
namespace {

// A constant range wider than this is more likely a machine type than a bound that someone means to be searched.
constexpr int64_t kWideRange = 4096;

bool may_be_listed(const Expr* set) {
  if (set->is_literal()) return is_finite(set->value);
  return set->op != Op::kSequenceSet && !is_unlistable(set);
}

bool is_wide(const Bounds& bounds) {
  return bounds.lowest->is_literal() && bounds.highest->is_literal() &&
         bounds.highest->value.number() - bounds.lowest->value.number() > kWideRange;
}

}  // namespace

const Expr* Derivation::generate(Problem& problem, bool of_state) {
  // A set that is named has fewer elements than a range or a power set, as a rule.
  for (const Op op : {Op::kIn, Op::kTag, Op::kLess, Op::kSubset}) {
    for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
      const Expr* expr = problem.conjuncts[i].expr;
      if (problem.conjuncts[i].owed) continue;
      const Expr* solution = expr->op == op && op != Op::kLess ? generate_member(problem, i, of_state) : nullptr;
      for (const Local* unknown : problem.unknowns_in(expr)) {
        if (solution != nullptr || (!of_state && contains(problem.state, unknown))) continue;
        if (op == Op::kLess) solution = generate_integer(problem, unknown, false);
        if (op == Op::kTag && is_taken_apart(expr, unknown)) solution = split(problem, unknown);
      }
      if (solution != nullptr) return solution;
    }
  }
  return nullptr;
}

const Expr* Derivation::generate_member(Problem& problem, size_t index, bool of_state) {
  const Expr* test = problem.conjuncts[index].expr;
  const Expr* member = test->args[0];
  const Expr* set = test->args[1];
  if (!problem.is_known(set) || problem.is_known(member) || !may_be_listed(set)) return nullptr;
  if (!of_state && overlap(problem.unknowns_in(member), problem.state)) return nullptr;
  if (const Local* unknown = problem.unknown(member)) {
    return choose(problem, index, unknown, test->op == Op::kIn ? set : make(Op::kPowerSet, test->at, {set}));
  }
  if (test->op != Op::kIn || !is_invertible(problem, member)) return nullptr;
  const Local* element = builder_.local("element", test->at);
  return choose(problem, index, element, set, {make(Op::kEqual, test->at, {member, ref(element)})});
}

const Expr* Derivation::generate_integer(Problem& problem, const Local* unknown, bool wide) {
  const std::optional<Bounds> bounds = find_bounds(problem, unknown, simplifier_);
  if (!bounds || (is_wide(*bounds) && !wide)) return nullptr;
  const At at = problem.conjuncts[bounds->last].expr->at;
  const Expr* range = make(Op::kRange, at, {bounds->lowest, bounds->highest});
  size_t index = bounds->last;
  problem.conjuncts.insert(problem.conjuncts.begin() + static_cast<ptrdiff_t>(index), {.expr = range});
  for (auto implied = bounds->implied.rbegin(); implied != bounds->implied.rend(); ++implied) {
    problem.replace(*implied + (*implied >= bounds->last ? 1 : 0), {});
    index -= *implied < bounds->last ? 1 : 0;
  }
  return choose(problem, index, unknown, range);
}

const Expr* Derivation::generate_wide(Problem& problem) {
  for (const Local* unknown : Locals(problem.open)) {
    if (const Expr* solution = generate_integer(problem, unknown, true)) return solution;
  }
  return nullptr;
}

// The disjunction that mentions most unknowns is the one that defines the step; the others tend to be tests.
const Expr* Derivation::branch_on_disjunction(Problem& problem) {
  size_t best = 0;
  size_t most = 0;
  for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
    const Expr* expr = problem.conjuncts[i].expr;
    if (expr->op != Op::kOr || !may_offer_candidates(problem, expr)) continue;
    if (const size_t count = problem.unknowns_in(expr).size(); count > most) std::tie(best, most) = std::pair(i, count);
  }
  return most > 0 ? take_disjunction(problem, best) : nullptr;
}

const Expr* Derivation::branch_on_condition(Problem& problem) {
  for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
    const Expr* expr = problem.conjuncts[i].expr;
    if (expr->op == Op::kIf && may_offer_candidates(problem, expr)) return take_condition(problem, i);
    if (expr->op != Op::kEqual) continue;
    // IF c THEN a ELSE b = e: a or b may be the unknown, or the only part of the equation that can be computed.
    for (const size_t side : {0, 1}) {
      const Expr* choice = expr->args[side];
      if (choice->op != Op::kIf || problem.is_known(choice) || !problem.is_known(choice->args[0])) continue;
      const auto equation = [&](size_t arm) {
        return make(Op::kEqual, expr->at, {expr->args[1 - side], choice->args[arm]});
      };
      problem.replace(i, {make(Op::kIf, expr->at, {choice->args[0], equation(1), equation(2)})});
      return solve(std::move(problem));
    }
  }
  return nullptr;
}

// u == e, where e has other unknowns: what is said of u is said of them.
const Expr* Derivation::eliminate_defined(Problem& problem) {
  for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
    const Expr* equation = problem.conjuncts[i].expr;
    if (equation->op != Op::kEqual || problem.conjuncts[i].link) continue;
    for (const size_t side : {0, 1}) {
      const Local* unknown = problem.unknown(equation->args[side]);
      const Expr* value = equation->args[1 - side];
      if (unknown == nullptr || unknown->type == nullptr || value->reads(unknown)) continue;
      // Any other definition waits for its inputs, and is then computed once.
      if (!is_invertible(problem, value) && !is_update(value)) continue;
      problem.replace(i, {});
      problem.eliminate(simplifier_, unknown, value);
      return solve(std::move(problem));
    }
  }
  return nullptr;
}

const Expr* Derivation::add_consequences(Problem& problem) {
  for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
    Conjunct& conjunct = problem.conjuncts[i];
    if (conjunct.mined || conjunct.owed || !problem.is_typed(conjunct.expr)) continue;
    const Expr* consequence = consequence_of(problem, conjunct.expr, simplifier_);
    if (consequence == nullptr) continue;
    conjunct.mined = true;
    problem.conjuncts.insert(problem.conjuncts.begin() + static_cast<ptrdiff_t>(i), {.expr = consequence});
    return solve(std::move(problem));
  }
  return nullptr;
}

}  // namespace fairway::ir::solver
