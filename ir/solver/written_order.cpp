#include "ir/solver/written_order.h"

#include <algorithm>
#include <utility>

#include "ir/solver/patterns.h"
#include "ir/solver/totality.h"
#include "ir/solver/unfold.h"

namespace fairway::ir::solver {
namespace {

bool takes_an_unknown_apart(const Problem& problem, const Expr* expr) {
  return std::ranges::any_of(problem.unknowns_in(expr), [&](const Local* each) { return is_taken_apart(expr, each); });
}

// It is false or it fails, as where no case of an `if` statement applies.
bool is_dead_end(const Expr* expr) {
  if (expr->op == Op::kAnd) return is_dead_end(expr->args.back());
  return expr->op == Op::kIf && expr->args[1]->op == Op::kFail && expr->args[2]->op == Op::kFail;
}

// As in `v'.o.None? || v'.o.value < 2`: the earlier disjunct is no action, and the later one can fail.
bool may_guard(const Problem& problem, const Expr* earlier, const Expr* later) {
  constexpr Op kActions[] = {Op::kAnd, Op::kNamed, Op::kSolve, Op::kExists, Op::kIf, Op::kLet, Op::kCall};
  if (!problem.is_known(earlier) && std::ranges::count(kActions, earlier->op) > 0) return false;
  const auto is_needed_anyway = [&](const Local* unknown) {
    return contains(problem.state, unknown) || later->reads(unknown);
  };
  return std::ranges::all_of(problem.unknowns_in(earlier), is_needed_anyway) &&
         !cannot_fail(later, merged(problem.safe, problem.open), true);
}

}  // namespace

const Expr* WrittenOrder::take_next(Problem& problem) {
  const auto is_false = [](const Conjunct& each) { return !each.evaluated_early && each.expr->is(kFalse); };
  const bool doomed = std::any_of(problem.conjuncts.begin(), problem.conjuncts.end(), is_false);
  problem.check_domains_first();
  if (const Expr* solution = doomed ? nullptr : check_points_first(problem)) return solution;
  for (size_t i = 0; i < problem.conjuncts.size();) {
    const Conjunct& conjunct = problem.conjuncts[i];
    // What comes before FALSE still runs while it is in turn, since it may assert or print.
    if (doomed && (i > 0 || is_false(conjunct))) return code_.no_solution(conjunct.expr->at);
    if (std::exchange(problem.conjuncts[i].joins, false)) return derivation_.join(problem);
    if (unfold(problem, context_, i)) continue;
    if (const Expr* solution = take(problem, i)) return solution;
    ++i;
  }
  return nullptr;
}

// An assertion must not see an element that the whole turned out not to have. The link stays, to fail in its turn.
const Expr* WrittenOrder::check_points_first(Problem& problem) {
  for (Conjunct& conjunct : problem.conjuncts) {
    const Expr* expr = conjunct.expr;
    if (!conjunct.link || conjunct.consequences_added || !problem.is_known(expr)) continue;
    const auto asserts = [&](const Conjunct& each) { return context_.simplifier.facts().of(each.expr).asserts; };
    conjunct.consequences_added = true;
    if (std::none_of(problem.conjuncts.data(), &conjunct, asserts)) continue;
    const Expr* maybe = true_on_failure(context_.builder, derivation_.expression(expr));
    return code_.guarded(maybe, derivation_.solve(std::move(problem)));
  }
  return nullptr;
}

const Expr* WrittenOrder::take(Problem& problem, size_t index) {
  const Conjunct conjunct = problem.conjuncts[index];
  if (conjunct.evaluated_early) {
    if (!problem.has_its_turn(index)) return nullptr;
    problem.replace(index, {});
    const Local* ignored = context_.builder.local("checked", conjunct.expr->at);
    return context_.builder.bind(Op::kAssign, conjunct.expr->at, {ignored},
                                 {conjunct.expr, derivation_.solve(std::move(problem))});
  }
  if (conjunct.expr->op == Op::kNamed) return take_name(problem, index);
  if (is_dead_end(conjunct.expr) && problem.is_known(conjunct.expr)) return take_dead_end(problem, index);
  if (problem.is_known(conjunct.expr)) return derivation_.guard(problem, index);
  const bool typed = problem.is_typed(conjunct.expr);
  switch (conjunct.expr->op) {
    case Op::kLet: return take_definition(problem, index);
    case Op::kEqual: return take_equation(problem, index);
    case Op::kIf:
      // Once the datatype is split, this is often a mere test; a row of branches would double the cases with each.
      if (context_.goal == Goal::kCollect && takes_an_unknown_apart(problem, conjunct.expr)) return nullptr;
      return problem.is_known(conjunct.expr->args[0]) ? take_condition(problem, index) : nullptr;
    case Op::kExists: return take_quantifier(problem, index);
    case Op::kOr: return typed ? nullptr : take_disjunction(problem, index);
    case Op::kIn:
    case Op::kSubset: return typed ? nullptr : take_membership(problem, index);
    case Op::kCall:
      return !typed && inline_recursive(problem, context_, index) ? derivation_.solve(std::move(problem)) : nullptr;
    default: return nullptr;
  }
}

// All that counts is whether the path gets here.
const Expr* WrittenOrder::take_dead_end(Problem& problem, size_t index) {
  const Expr* end = problem.conjuncts[index].expr;
  const auto rest = problem.conjuncts.begin() + static_cast<ptrdiff_t>(index) + 1;
  const auto is_idle = [](const Conjunct& each) { return !each.evaluated_early && !each.link; };
  problem.conjuncts.erase(std::remove_if(rest, problem.conjuncts.end(), is_idle), problem.conjuncts.end());
  problem.results.clear();
  return problem.has_its_turn(index) ? code_.guarded(derivation_.expression(end), code_.no_solution(end->at)) : nullptr;
}

const Expr* WrittenOrder::take_definition(Problem& problem, size_t index) {
  const Expr* let = problem.conjuncts[index].expr;
  const Local* renamed = context_.builder.copy(let->binder());
  problem.replace(index, {context_.simplifier.instantiate(let, context_.ref(renamed))});
  const Expr* rest = derivation_.solve(std::move(problem));
  return rest->reads(renamed) ? context_.builder.let(renamed, derivation_.expression(let->args[0]), rest) : rest;
}

const Expr* WrittenOrder::take_name(Problem& problem, size_t index) {
  const Expr* named = problem.conjuncts[index].expr;
  const bool counts = context_.goal == Goal::kYield && (named->always_names || problem.conjuncts[index].names_step);
  problem.replace(index, {named->body()});
  if (!counts) return derivation_.solve(std::move(problem));
  problem.step = named;
  Exprs args = named->args;
  args.back() = context_.builder.make(Op::kBranch, named->at, {});
  problem.pending_name = with_args(context_.builder, named, args);
  if (!problem.is_known(problem.pending_name)) return derivation_.solve(std::move(problem));
  problem.pending_name = nullptr;
  for (const Expr*& arg : args) arg = derivation_.expression(arg);
  args.back() = derivation_.solve(std::move(problem));
  return with_args(context_.builder, named, std::move(args));
}

const Expr* WrittenOrder::take_equation(Problem& problem, size_t index) {
  const Expr* equation = problem.conjuncts[index].expr;
  for (const size_t side : {0, 1}) {
    const Local* unknown = problem.unknown(equation->args[side]);
    const Expr* value = equation->args[1 - side];
    if (unknown != nullptr && problem.is_known(value)) return derivation_.assign(problem, index, unknown, value);
  }
  return nullptr;
}

const Expr* WrittenOrder::take_membership(Problem& problem, size_t index) {
  const std::optional<Choice> choice = choice_of_member(problem, context_, index);
  return choice ? derivation_.choose(problem, *choice) : nullptr;
}

const Expr* WrittenOrder::take_disjunction(Problem& problem, size_t index) {
  const Expr* disjunction = problem.conjuncts[index].expr;
  // In a typed test, a disjunct may rely on those before it being false. The arms of an action stand alone.
  const bool typed = problem.is_typed(disjunction);
  const bool is_test = !overlap(problem.unknowns_in(disjunction), problem.state);
  std::vector<Exprs> arms;
  for (const Expr* disjunct : disjunction->args) {
    Exprs arm;
    for (size_t i = 0; typed && i < arms.size(); ++i) {
      const Expr* earlier = disjunction->args[i];
      if (is_test || may_guard(problem, earlier, disjunct))
        arm.push_back(context_.builder.make(Op::kEqual, earlier->at, {earlier, context_.builder.boolean(false)}));
    }
    arm.push_back(disjunct);
    arms.push_back(std::move(arm));
  }
  return derivation_.branch(problem, index, arms);
}

const Expr* WrittenOrder::take_condition(Problem& problem, size_t index) {
  const Expr* choice = problem.conjuncts[index].expr;
  const Expr* condition = choice->args[0];
  if (!problem.is_known(condition)) {
    return derivation_.branch(
        problem, index, {{condition, choice->args[1]}, {context_.simplifier.negation(condition), choice->args[2]}});
  }
  if (const std::optional<bool> truth = problem.outcome_of(condition)) {
    problem.replace(index, {choice->args[*truth ? 1 : 2]});
    return derivation_.solve(std::move(problem));
  }
  if (ends_in_false(condition)) {
    problem.replace(index, {context_.simplifier.negation(condition), choice->args[2]});
    return derivation_.solve(std::move(problem));
  }
  const auto supposing = [&](bool truth, const Exprs& arm) {
    Problem path = problem;
    path.decide(condition, truth);
    return derivation_.branch(path, index, {arm});
  };
  if (!derivation_.may_run_now(problem, index, condition)) {
    const Expr* shared = context_.ref(context_.builder.local("condition", condition->at));
    Exprs arms = {supposing(true, {shared, choice->args[1]}),
                  supposing(false, {context_.simplifier.negation(shared), choice->args[2]})};
    return context_.builder.let(shared->local, derivation_.expression(condition),
                                code_.any_of(std::move(arms), choice->at));
  }
  problem.conjuncts[index].names_step = false;
  return context_.builder.make(
      Op::kIf, choice->at,
      {derivation_.expression(condition), supposing(true, {choice->args[1]}), supposing(false, {choice->args[2]})});
}

const Expr* WrittenOrder::take_quantifier(Problem& problem, size_t index) {
  const Expr* exists = problem.conjuncts[index].expr;
  if (!problem.is_known(exists->args[0])) return nullptr;
  const Local* renamed = context_.builder.copy(exists->binder());
  return derivation_.choose(
      problem, {index, renamed, exists->args[0], {context_.simplifier.instantiate(exists, context_.ref(renamed))}});
}

// Puts together again the binders that were split or replaced. A part that nothing reads may be anything.
const Expr* WrittenOrder::with_witnesses(Problem& problem, const Expr* last) {
  for (auto each = problem.witnesses.rbegin(); each != problem.witnesses.rend(); ++each) {
    const auto [binder, stand_in] = *each;
    if (stand_in->is_ref(binder) || problem.unknown(stand_in) != nullptr) continue;
    Substitution unread;
    for (const Local* part : problem.unknowns_in(stand_in)) unread.emplace_back(part, context_.builder.string("_"));
    const Expr* value = context_.simplifier.substitute(stand_in, unread);
    // A report is no reason to evaluate what the model did not.
    const Expr* whole = derivation_.expression(value);
    const Expr* named = context_.builder.bind(Op::kAssign, binder->at, {binder}, {whole, last});
    if (cannot_fail(value, problem.safe, true)) {
      last = named;
    } else if (context_.simplifier.facts().of(value).is_silent()) {
      const Expr* is_defined = context_.builder.make(Op::kDefined, binder->at, {whole});
      last = context_.builder.make(Op::kIf, binder->at, {is_defined, named, code_.solution({})});
    }
  }
  return last;
}

const Expr* WrittenOrder::finish(Problem& problem) {
  const auto is_known = [&](const Expr* result) { return problem.is_known(result); };
  if (!problem.conjuncts.empty() || !std::all_of(problem.results.begin(), problem.results.end(), is_known))
    return nullptr;
  Exprs results = problem.results;
  for (const Expr*& result : results) result = derivation_.expression(result);
  const Expr* last = with_witnesses(problem, code_.solution(results));
  if (problem.pending_name == nullptr) return last;
  // What only the name mentions may be anything.
  const Expr* anything = context_.builder.literal(context_.builder.symbols().string("_"));
  for (const Local* unused : problem.unknowns_in(problem.pending_name))
    problem.eliminate(context_.simplifier, unused, anything);
  Exprs args = problem.pending_name->args;
  for (const Expr*& arg : args) arg = derivation_.expression(arg);
  args.back() = last;
  return with_args(context_.builder, problem.pending_name, std::move(args));
}

}  // namespace fairway::ir::solver
