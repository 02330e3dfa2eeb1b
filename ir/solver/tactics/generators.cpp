// Candidates that the relation itself offers, and the case splits and rewritings that bring them out.
#include <algorithm>

#include "ir/solver/checked_values.h"
#include "ir/solver/patterns.h"
#include "ir/solver/tactics/bounds.h"
#include "ir/solver/tactics/tactics.h"
#include "ir/type.h"

namespace fairway::ir::solver {
namespace {

// A constant range wider than this is more likely a machine type than a bound that someone means to be searched.
constexpr int64_t kWideRange = 4096;

bool is_wide(const Bounds& bounds) {
  return bounds.lowest->is_literal() && bounds.highest->is_literal() &&
         bounds.highest->value.number() - bounds.lowest->value.number() > kWideRange;
}

Move generate_integer(Problem& problem, Context& context, const Local* unknown, bool wide) {
  const std::optional<Bounds> bounds = find_bounds(problem, unknown, context.simplifier);
  if (!bounds || (is_wide(*bounds) && !wide)) return {};
  const At at = problem.conjuncts[bounds->last].expr->at;
  const Expr* range = context.make(Op::kRange, at, {bounds->lowest, bounds->highest});
  size_t index = bounds->last;
  problem.conjuncts.insert(problem.conjuncts.begin() + static_cast<ptrdiff_t>(index), {.expr = range});
  for (auto implied = bounds->implied.rbegin(); implied != bounds->implied.rend(); ++implied) {
    problem.replace(*implied + (*implied >= bounds->last ? 1 : 0), {});
    index -= *implied < bounds->last ? 1 : 0;
  }
  return choose({index, unknown, range});
}

// As the condition does that the `nat` fields of a datatype bring with them.
bool only_limits_signs(const Expr* predicate, Facts& facts) {
  const auto within = [&](const Expr* part) { return only_limits_signs(part, facts); };
  const Exprs& args = predicate->args;
  switch (predicate->op) {
    case Op::kLessEqual: return args[0]->is(Value::integer(0));
    case Op::kAnd: return std::ranges::all_of(args, within);
    case Op::kIf: return within(args[1]) && within(args[2]);
    case Op::kImplies:
    case Op::kForall:
    case Op::kLet:
    case Op::kBoolean: return within(args.back());
    case Op::kCall: return facts.of(predicate->callee).is_transparent() && within(predicate->callee->body);
    default: return predicate->is(kTrue);
  }
}

// A datatype that this path never uses, such as the message of a step that sends none. Its cases wait until the end,
// where there is little left to copy.
bool is_idle(const Problem& problem, Context& context, const Local* unknown) {
  if (unknown->type == nullptr || unknown->type->constructors.size() < 2 || contains(problem.state, unknown))
    return false;
  return std::ranges::all_of(problem.conjuncts, [&](const Conjunct& conjunct) {
    const Expr* expr = conjunct.expr;
    return !expr->reads(unknown) ||
           (problem.unknowns_in(expr).size() == 1 && only_limits_signs(expr, context.simplifier.facts()));
  });
}

enum class Source { kSet, kConstructorsAskedFor, kRange, kConstructors, kSubsets };

bool calls_for_split(const Problem& problem, Context& context, const Expr* expr, const Local* unknown, Source source) {
  if (!is_taken_apart(expr, unknown)) return false;
  if (source == Source::kConstructors) return !is_idle(problem, context, unknown);
  return is_taken_apart(expr->op == Op::kIf ? expr->args[0] : expr, unknown) &&
         !only_limits_signs(expr, context.simplifier.facts());
}

Move generate_from(Problem& problem, Context& context, size_t index, Source source, bool of_state) {
  const Expr* expr = problem.conjuncts[index].expr;
  if (source == Source::kSet || source == Source::kSubsets) {
    const Op op = source == Source::kSet ? Op::kIn : Op::kSubset;
    if (expr->op != op || (!of_state && overlap(problem.unknowns_in(expr->args[0]), problem.state))) return {};
    const std::optional<Choice> choice = choice_of_member(problem, context, index);
    return choice ? choose(*choice) : Move();
  }
  for (const Local* unknown : problem.unknowns_in(expr)) {
    if (!of_state && contains(problem.state, unknown)) continue;
    if (source == Source::kRange) {
      if (Move move = generate_integer(problem, context, unknown, false)) return move;
    } else if (calls_for_split(problem, context, expr, unknown, source)) {
      return split(problem, context, unknown);
    }
  }
  return {};
}

Move generate(Problem& problem, Context& context, bool of_state) {
  // A set that is named has fewer elements than a range or a power set, as a rule. A range may decide an `if`, and so
  // spare one of its arms the cases of a datatype that only the other asks about.
  for (const Source source :
       {Source::kSet, Source::kConstructorsAskedFor, Source::kRange, Source::kConstructors, Source::kSubsets}) {
    for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
      if (problem.conjuncts[i].evaluated_early) continue;
      if (Move move = generate_from(problem, context, i, source, of_state)) return move;
    }
  }
  return {};
}

}  // namespace

Move generate_parameter(Problem& problem, Context& context) { return generate(problem, context, false); }
Move generate_state(Problem& problem, Context& context) { return generate(problem, context, true); }

Move generate_wide(Problem& problem, Context& context) {
  for (const Local* unknown : Locals(problem.open)) {
    if (Move move = generate_integer(problem, context, unknown, true)) return move;
  }
  return {};
}

// The disjunction that mentions most unknowns is the one that defines the step; the others tend to be tests.
Move branch_on_disjunction(Problem& problem, Context& /*context*/) {
  size_t best = 0;
  size_t most = 0;
  for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
    const Expr* expr = problem.conjuncts[i].expr;
    if (expr->op != Op::kOr || !may_offer_candidates(problem, expr)) continue;
    if (const size_t count = problem.unknowns_in(expr).size(); count > most) std::tie(best, most) = std::pair(i, count);
  }
  return most > 0 ? branch_on(best) : Move();
}

Move branch_on_condition(Problem& problem, Context& context) {
  for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
    const Expr* expr = problem.conjuncts[i].expr;
    if (expr->op == Op::kIf && may_offer_candidates(problem, expr) &&
        !is_idle(problem, context, problem.unknowns_in(expr).front()))
      return branch_on(i);
    if (expr->op != Op::kEqual) continue;
    // IF c THEN a ELSE b = e: a or b may be the unknown, or the only part of the equation that can be computed.
    for (const size_t side : {0, 1}) {
      const Expr* choice = expr->args[side];
      if (choice->op != Op::kIf || problem.is_known(choice) || !problem.is_known(choice->args[0])) continue;
      const auto equation = [&](size_t arm) {
        return context.make(Op::kEqual, expr->at, {expr->args[1 - side], choice->args[arm]});
      };
      problem.replace(i, {context.make(Op::kIf, expr->at, {choice->args[0], equation(1), equation(2)})});
      return rewritten();
    }
  }
  return {};
}

// u == e, where e has other unknowns: what is said of u is said of them.
Move eliminate_defined(Problem& problem, Context& context) {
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
      problem.eliminate(context.simplifier, unknown, value);
      return rewritten();
    }
  }
  return {};
}

Move lift_any_checks(Problem& problem, Context& context) {
  for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
    if (lift_checks(problem, i, context.simplifier)) return rewritten();
  }
  return {};
}

Move add_consequences(Problem& problem, Context& context) {
  for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
    Conjunct& conjunct = problem.conjuncts[i];
    if (conjunct.consequences_added || conjunct.evaluated_early || !problem.is_typed(conjunct.expr)) continue;
    const Expr* consequence = consequence_of(problem, conjunct.expr, context.simplifier);
    if (consequence == nullptr) continue;
    conjunct.consequences_added = true;
    problem.conjuncts.insert(problem.conjuncts.begin() + static_cast<ptrdiff_t>(i), {.expr = consequence});
    return rewritten();
  }
  return {};
}

}  // namespace fairway::ir::solver
