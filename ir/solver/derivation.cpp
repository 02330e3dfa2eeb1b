#include "ir/solver/derivation.h"

#include <algorithm>
#include <utility>

#include "ir/solver/patterns.h"

namespace fairway::ir::solver {
namespace {

constexpr size_t kMostSteps = 400'000;
constexpr uint32_t kWorthSharing = 40;

bool takes_an_unknown_apart(const Problem& problem, const Expr* expr) {
  return std::ranges::any_of(problem.unknowns_in(expr), [&](const Local* each) { return is_taken_apart(expr, each); });
}

// It is false or it fails, as where no case of an `if` statement applies.
bool is_dead_end(const Expr* expr) {
  if (expr->op == Op::kAnd) return is_dead_end(expr->args.back());
  return expr->op == Op::kIf && expr->args[1]->op == Op::kFail && expr->args[2]->op == Op::kFail;
}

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
    key.push_back(conjunct.owed ? 1 : 0);
  }
  for (const auto& [condition, truth] : problem.decided) {
    add(condition);
    key.push_back(truth ? 1 : 0);
  }
  add_expr(problem.pending_name);
  std::for_each(problem.results.begin(), problem.results.end(), add_expr);
  for (const Local* local : read)
    key.push_back(contains(problem.open, local) ? 1 : contains(problem.safe, local) ? 2 : 3);
  return key;
}

}  // namespace

const Expr* Derivation::solve(Problem problem) {
  if (++steps_ > kMostSteps) {
    solver_.diagnostics().error(at_,
                                "this relation splits into too many cases; give variables their values before the "
                                "disjunctions that only test them");
    return no_solution(at_);
  }
  std::erase_if(problem.collections, [&](const Collection& each) { return !contains(problem.open, each.whole); });
  for (const auto tactic : {
           &Derivation::in_written_order,     &Derivation::finish,
           &Derivation::lift_any_checks,      &Derivation::split_records,
           &Derivation::generate_other,       &Derivation::branch_on_disjunction,
           &Derivation::eliminate_defined,    &Derivation::generate_state,
           &Derivation::name_parts,           &Derivation::add_consequences,
           &Derivation::look_through_updates, &Derivation::drop_free_inequalities,
           &Derivation::drop_idle_naturals,   &Derivation::enumerate_small_type,
           &Derivation::branch_on_condition,  &Derivation::assemble,
           &Derivation::generate_wide,        &Derivation::inline_any_recursive,
           &Derivation::enumerate_type,
       }) {
    if (const Expr* solution = (this->*tactic)(problem)) return solution;
  }
  return give_up(problem);
}

const Expr* Derivation::in_written_order(Problem& problem) {
  const auto is_false = [](const Conjunct& each) { return !each.owed && each.expr->is(kFalse); };
  const bool doomed = std::any_of(problem.conjuncts.begin(), problem.conjuncts.end(), is_false);
  problem.check_extents_first();
  if (const Expr* solution = doomed ? nullptr : check_points_first(problem)) return solution;
  for (size_t i = 0; i < problem.conjuncts.size();) {
    const Conjunct& conjunct = problem.conjuncts[i];
    // What comes before FALSE still runs while it is in turn, since it may assert or print.
    if (doomed && (i > 0 || is_false(conjunct))) return no_solution(conjunct.expr->at);
    if (std::exchange(problem.conjuncts[i].joins, false)) return join(problem);
    if (unfold(problem, i)) continue;
    if (const Expr* solution = take(problem, i)) return solution;
    ++i;
  }
  return nullptr;
}

const Expr* Derivation::take(Problem& problem, size_t index) {
  const Conjunct conjunct = problem.conjuncts[index];
  if (conjunct.owed) {
    if (!problem.has_its_turn(index)) return nullptr;
    problem.replace(index, {});
    const Local* ignored = builder_.local("checked", conjunct.expr->at);
    return builder_.bind(Op::kAssign, conjunct.expr->at, {ignored}, {conjunct.expr, solve(std::move(problem))});
  }
  if (conjunct.expr->op == Op::kNamed) return take_name(problem, index);
  if (is_dead_end(conjunct.expr) && problem.is_known(conjunct.expr)) return take_dead_end(problem, index);
  if (problem.is_known(conjunct.expr)) return guard(problem, index);
  const bool typed = problem.is_typed(conjunct.expr);
  switch (conjunct.expr->op) {
    case Op::kLet: return take_definition(problem, index);
    case Op::kEqual: return take_equation(problem, index);
    case Op::kIf:
      // Once the datatype is split, this is often a mere test; a row of branches would double the cases with each.
      if (goal_ == Goal::kCollect && takes_an_unknown_apart(problem, conjunct.expr)) return nullptr;
      return problem.is_known(conjunct.expr->args[0]) ? take_condition(problem, index) : nullptr;
    case Op::kExists: return take_quantifier(problem, index);
    case Op::kOr: return typed ? nullptr : take_disjunction(problem, index);
    case Op::kIn:
    case Op::kSubset: return typed ? nullptr : generate_member(problem, index, true);
    case Op::kCall: return !typed && inline_recursive(problem, index) ? solve(std::move(problem)) : nullptr;
    default: return nullptr;
  }
}

// All that counts is whether the path gets here.
const Expr* Derivation::take_dead_end(Problem& problem, size_t index) {
  const Expr* end = problem.conjuncts[index].expr;
  const auto rest = problem.conjuncts.begin() + static_cast<ptrdiff_t>(index) + 1;
  const auto is_idle = [](const Conjunct& each) { return !each.owed && !each.link; };
  problem.conjuncts.erase(std::remove_if(rest, problem.conjuncts.end(), is_idle), problem.conjuncts.end());
  problem.results.clear();
  return problem.has_its_turn(index) ? guarded(solver_.expression(end), no_solution(end->at)) : nullptr;
}

// Without this, n disjunctions in a row would copy what follows them 2^n times.
const Expr* Derivation::join(Problem& problem) {
  if (!problem.collections.empty()) return solve(std::move(problem));
  const std::vector<uintptr_t> key = key_of(problem);
  if (const auto known = joins_.find(key); known != joins_.end()) return known->second;
  const std::string name = problem.step != nullptr ? problem.step->text : "";
  const Expr* rest = solve(std::move(problem));
  if (rest->size > kWorthSharing) rest = outline(builder_, name + "_rest", rest, goal_ == Goal::kYield);
  return joins_[key] = rest;
}

const Expr* Derivation::finish(Problem& problem) {
  const auto is_known = [&](const Expr* result) { return problem.is_known(result); };
  if (!problem.conjuncts.empty() || !std::all_of(problem.results.begin(), problem.results.end(), is_known))
    return nullptr;
  Exprs results = problem.results;
  for (const Expr*& result : results) result = solver_.expression(result);
  const Expr* last = solution(results);
  if (problem.pending_name == nullptr) return last;
  // What only the name mentions may be anything.
  const Expr* anything = builder_.literal(builder_.symbols().string("_"));
  for (const Local* unused : problem.unknowns_in(problem.pending_name))
    problem.eliminate(simplifier_, unused, anything);
  Exprs args = problem.pending_name->args;
  for (const Expr*& arg : args) arg = solver_.expression(arg);
  args.back() = last;
  return with_args(builder_, problem.pending_name, std::move(args));
}

}  // namespace fairway::ir::solver
