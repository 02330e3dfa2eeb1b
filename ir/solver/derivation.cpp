#include "ir/solver/derivation.h"

#include <algorithm>
#include <utility>

#include "ir/solver/checked_values.h"
#include "ir/solver/give_up.h"
#include "ir/solver/lengths.h"
#include "ir/solver/patterns.h"
#include "ir/solver/tactics/tactics.h"
#include "ir/solver/totality.h"
#include "ir/solver/written_order.h"
#include "runtime/support/assertion.h"

namespace fairway::ir::solver {
namespace {

constexpr uint32_t kWorthSharing = 40;

// Two problems with the same key have the same solution.
std::vector<uintptr_t> key_of(const Problem& problem) {
  std::vector<uintptr_t> key;
  Locals read;
  const auto add = [&](const void* thing) { key.push_back(reinterpret_cast<uintptr_t>(thing)); };
  const auto add_expr = [&](const Expr* expr) {
    add(expr);
    if (expr != nullptr) read = merged(read, expr->free);
  };
  for (const Conjunct& conjunct : problem.conjuncts) {
    add_expr(conjunct.expr);
    key.push_back(conjunct.evaluated_early ? 1 : 0);
  }
  for (const auto& [condition, truth] : problem.decided) {
    add(condition);
    key.push_back(truth ? 1 : 0);
  }
  for (const auto& [binder, stand_in] : problem.witnesses) {
    if (!stand_in->is_ref(binder)) add_expr(stand_in);
  }
  add_expr(problem.pending_name);
  std::for_each(problem.results.begin(), problem.results.end(), add_expr);
  for (const Local* local : read)
    key.push_back(contains(problem.open, local) ? 1 : contains(problem.safe, local) ? 2 : 3);
  return key;
}

}  // namespace

const Expr* Derivation::solve(Problem problem) {
  WrittenOrder written_order(*this);
  for (;;) {
    solver_.effort().step(++steps_, context_.at);
    std::erase_if(problem.collections, [&](const Collection& each) { return !contains(problem.open, each.whole); });
    if (problem.collections.empty()) problem.compared.clear();
    if (const Expr* solution = written_order.take_next(problem)) return solution;
    if (const Expr* solution = written_order.finish(problem)) return solution;

    Move move = ask_tactics(problem);
    switch (move.kind) {
      case Move::Kind::kNone: return give_up(problem, *this);
      case Move::Kind::kRewritten: continue;
      case Move::Kind::kChoose: {
        const Expr* loop = choose(problem, move.choice);
        return move.draws_on_bound != nullptr ? code_.guarded(move.draws_on_bound, loop) : loop;
      }
      case Move::Kind::kBranch:
        return problem.conjuncts[move.conjunct].expr->op == Op::kOr
                   ? written_order.take_disjunction(problem, move.conjunct)
                   : written_order.take_condition(problem, move.conjunct);
      case Move::Kind::kCases: {
        has_branched_ = has_branched_ || move.cases.size() > 1;
        Exprs arms;
        for (Problem& each : move.cases) arms.push_back(solve(std::move(each)));
        return code_.any_of(std::move(arms), move.at);
      }
      case Move::Kind::kFail: return move.failure;
    }
  }
}

Move Derivation::ask_tactics(Problem& problem) {
  for (const Tactic& tactic : tactics()) {
    Move move = tactic.propose(problem, context_);
    if (!move) continue;
    if (solver_.trace()) solver_.trace()(std::string(tactic.name) + ": " + describe(move, problem));
    return move;
  }
  return {};
}

// Without this, n disjunctions in a row would copy what follows them 2^n times.
const Expr* Derivation::join(Problem& problem) {
  if (!problem.collections.empty()) return solve(std::move(problem));
  const std::vector<uintptr_t> key = key_of(problem);
  if (const auto known = joins_.find(key); known != joins_.end()) return known->second;
  const std::string name = problem.step != nullptr ? problem.step->text : "";
  const Expr* rest = solve(std::move(problem));
  if (rest->size > kWorthSharing) rest = outline(context_.builder, name + "_rest", rest, context_.goal == Goal::kYield);
  return joins_[key] = rest;
}

bool Derivation::may_run_now(const Problem& problem, size_t index, const Expr* expr) const {
  return problem.has_its_turn(index) || cannot_fail(expr, problem.safe, !context_.simplifier.strict());
}

const Local* Derivation::mark_evaluated_early(Problem& problem, size_t index, const char* name, At at) {
  const Local* local = context_.builder.local(name, at);
  problem.conjuncts[index] = {.expr = context_.ref(local), .evaluated_early = true};
  return local;
}

const Expr* Derivation::guard(Problem& problem, size_t index) {
  const Expr* written = problem.conjuncts[index].expr;
  FAIRWAY_ASSERT(problem.is_known(written), "a guard reads no open unknown");
  if (const std::optional<bool> truth = problem.outcome_of(written)) {
    if (!*truth) return code_.no_solution(written->at);
    problem.replace(index, {});
    return solve(std::move(problem));
  }
  const Expr* condition = expression(written);
  if (condition->is(kFalse)) return code_.no_solution(written->at);
  if (ends_in_false(condition)) {
    if (problem.has_its_turn(index)) return code_.guarded(condition, code_.no_solution(written->at));
    if (context_.simplifier.facts().of(condition).is_silent()) return code_.no_solution(written->at);
  }
  if (context_.goal == Goal::kCollect || !problem.collections.empty()) problem.decide(written, true);
  if (may_run_now(problem, index, written)) {
    problem.replace(index, {});
    if (condition->op == Op::kFail) return condition;
    if (!has_branched_ && context_.goal == Goal::kYield && !context_.simplifier.strict())
      take_as_given(problem, written, context_.simplifier);
    return condition->is(kTrue) ? solve(std::move(problem)) : code_.guarded(condition, solve(std::move(problem)));
  }
  // It cuts no path, so nothing is gained by knowing it early.
  if (only_checks(condition)) {
    problem.conjuncts[index] = {.expr = condition, .evaluated_early = true};
    return solve(std::move(problem));
  }
  const At at = written->at;
  const Expr* early = context_.ref(mark_evaluated_early(problem, index, "early", at));
  const Expr* maybe = context_.builder.call(solver_.may_hold(), at, {early});
  return context_.builder.let(early->local, context_.make(Op::kBoolean, at, {condition}),
                              code_.guarded(maybe, solve(std::move(problem))));
}

const Expr* Derivation::assign(Problem& problem, size_t index, const Local* unknown, const Expr* value) {
  FAIRWAY_ASSERT(contains(problem.open, unknown) && problem.is_known(value), "an open unknown gets a known value");
  const At at = problem.conjuncts[index].expr->at;
  const bool now = may_run_now(problem, index, value);
  for (Collection& collection : problem.collections) {
    if (collection.domain == nullptr || !collection.domain->is_ref(unknown)) continue;
    collection.domain_value = value;
    if (!value->is_literal()) continue;
    problem.replace(index, {});
    problem.eliminate(context_.simplifier, unknown, value);
    return solve(std::move(problem));
  }
  erase(problem.open, unknown);
  if (!now) {
    problem.conjuncts[index] = {.expr = context_.ref(unknown), .evaluated_early = true};
    erase(problem.safe, unknown);
    return context_.builder.let(unknown, expression(value), solve(std::move(problem)));
  }
  problem.replace(index, {});
  insert(problem.safe, unknown);
  return context_.builder.bind(Op::kAssign, at, {unknown}, {expression(value), solve(std::move(problem))});
}

const Expr* Derivation::choose(Problem& problem, const Choice& choice) {
  const size_t index = choice.index;
  const Local* unknown = choice.unknown;
  const Expr* set = choice.set;
  FAIRWAY_ASSERT(problem.is_known(set), "a choice is from a set whose inputs are known");
  // An index into a sequence of one is then seen to be the one that its quantifiers speak of.
  if (unknown->type != nullptr && contains(problem.open, unknown) && set->is_literal() && set->value.is_listed_set() &&
      set->value.object().size == 1) {
    problem.replace(index, choice.then);
    problem.eliminate(context_.simplifier, unknown, context_.builder.literal(set->value.object()[0], set->at));
    return solve(std::move(problem));
  }
  const bool now = may_run_now(problem, index, set);
  const At at = set->at;
  erase(problem.open, unknown);
  set = expression(set);
  if (now) {
    problem.replace(index, choice.then);
    insert(problem.safe, unknown);
    return code_.for_each(unknown, set, solve(std::move(problem)));
  }
  // If the set has no value, go round once, with an element that has none either.
  const Conjunct taken = problem.conjuncts[index];
  problem.conjuncts.insert(problem.conjuncts.begin() + static_cast<ptrdiff_t>(index), taken);
  problem.replace(index + 1, choice.then);
  const Expr* early = context_.ref(mark_evaluated_early(problem, index, "candidates", at));
  erase(problem.safe, unknown);
  const Local* element = context_.builder.copy(unknown);
  const auto if_defined = [&](const Expr* then_value, const Expr* otherwise) {
    return context_.builder.make(Op::kIf, at,
                                 {context_.builder.make(Op::kDefined, at, {early}), then_value, otherwise});
  };
  const Expr* once = context_.make(Op::kSet, at, {context_.builder.boolean(false)});
  const Expr* rest = context_.builder.let(unknown, if_defined(context_.ref(element), early), solve(std::move(problem)));
  return context_.builder.let(early->local, set, code_.for_each(element, if_defined(early, once), rest));
}

const Expr* Derivation::branch(const Problem& problem, size_t index, const std::vector<Exprs>& arms) {
  solver_.effort().branch(problem.conjuncts[index].expr->at);
  has_branched_ = true;
  Exprs solutions;
  for (const Exprs& arm : arms) {
    Problem path = problem;
    if (index + 1 < path.conjuncts.size()) path.conjuncts[index + 1].joins = true;
    path.replace(index, arm);
    solutions.push_back(solve(std::move(path)));
  }
  return code_.any_of(std::move(solutions), problem.conjuncts[index].expr->at);
}

}  // namespace fairway::ir::solver
