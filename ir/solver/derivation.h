// Solves one relation.
//
// The relation is a list of conjuncts over unknowns. Each tactic looks for something to do: it emits one step (a guard,
// an assignment, a choice, a branch) around the solution of what is left, or rewrites the problem and solves that. It
// gives null if it finds nothing. Tactics are tried in a fixed order, from the sure and cheap to the last resort.
//
// The first takes conjuncts in written order, as TLC does, and is all that TLA+ ordinarily needs. It passes over a
// conjunct whose inputs are open. What it then evaluates ahead of its turn is tentative: an error there is held back,
// and raised only if no conjunct that was put off turns out false.
//
// The other tactics may guess too much, but never too little: they only propose candidates, and the conjuncts that they
// drew on stay to check them. Only TYPE and MAX_SIZE narrow the search, where nothing else bounds it.
#pragma once

#include <map>

#include "ir/solver/problem.h"
#include "ir/solver/solver.h"

namespace fairway::ir::solver {

enum class Goal {
  kYield,    ///< A command that yields the results of each solution.
  kDecide,   ///< Whether there is a solution.
  kCollect,  ///< The set of each solution's one result.
};

class Derivation {
 public:
  Derivation(Solver& solver, Goal goal, At at)
      : solver_(solver), simplifier_(solver.simplifier()), builder_(simplifier_.builder()), goal_(goal), at_(at) {}

  const Expr* solve(Problem problem);

 private:
  // derivation.cpp: the order of tactics, and the ends of paths.
  const Expr* in_written_order(Problem& problem);
  const Expr* take(Problem& problem, size_t index);
  const Expr* take_dead_end(Problem& problem, size_t index);
  const Expr* join(Problem& problem);
  const Expr* finish(Problem& problem);

  // structure.cpp: rewriting a conjunct into simpler ones. Those that give bool say whether they did.
  bool unfold(Problem& problem, size_t index);
  const Expr* push_negation(const Expr* predicate);
  bool match_pattern(Problem& problem, size_t index);
  bool inline_recursive(Problem& problem, size_t index);
  const Expr* take_definition(Problem& problem, size_t index);
  const Expr* take_name(Problem& problem, size_t index);
  const Expr* take_equation(Problem& problem, size_t index);
  const Expr* take_disjunction(Problem& problem, size_t index);
  const Expr* take_condition(Problem& problem, size_t index);
  const Expr* take_quantifier(Problem& problem, size_t index);

  // steps.cpp: emitting, in turn or tentatively. Each consumes the conjunct at `index`.
  const Expr* guard(Problem& problem, size_t index);
  const Expr* assign(Problem& problem, size_t index, const Local* unknown, const Expr* value);
  /// The new conjuncts come after the choice.
  const Expr* choose(Problem& problem, size_t index, const Local* unknown, const Expr* set, const Exprs& then = {});
  const Expr* branch(const Problem& problem, size_t index, const std::vector<Exprs>& arms);
  bool may_run_now(const Problem& problem, size_t index, const Expr* expr) const;
  const Local* owe(Problem& problem, size_t index, const char* name, At at);

  // goal.cpp: what each step is under the goal.
  const Expr* no_solution(At at);
  const Expr* solution(const Exprs& results);
  const Expr* guarded(const Expr* condition, const Expr* rest);
  const Expr* for_each(const Local* local, const Expr* set, const Expr* rest);
  const Expr* any_of(Exprs arms, At at);

  // generators.cpp: candidates from what the relation says.
  const Expr* generate_other(Problem& problem) { return generate(problem, false); }
  const Expr* generate_state(Problem& problem) { return generate(problem, true); }
  const Expr* generate(Problem& problem, bool of_state);
  const Expr* generate_member(Problem& problem, size_t index, bool of_state);
  const Expr* generate_integer(Problem& problem, const Local* unknown, bool wide);
  const Expr* generate_wide(Problem& problem);
  const Expr* branch_on_disjunction(Problem& problem);
  const Expr* branch_on_condition(Problem& problem);
  const Expr* eliminate_defined(Problem& problem);
  const Expr* add_consequences(Problem& problem);

  // checked_values.cpp: the checks around a value with unknowns become conjuncts of their own.
  bool lift_checks(Problem& problem, size_t index);
  const Expr* lift_any_checks(Problem& problem);

  // datatypes.cpp
  const Expr* split_records(Problem& problem);
  const Expr* split(Problem& problem, const Local* unknown);

  // collections.cpp
  const Expr* name_parts(Problem& problem);
  bool name_extent(Problem& problem, const Local* whole);
  bool name_point(Problem& problem, const Local* whole);
  const Expr* check_points_first(Problem& problem);
  const Expr* assemble(Problem& problem);

  // elements.cpp
  const Expr* candidates_at(const Problem& problem, const Collection& collection, const Expr* key);
  const Expr* consequence_at(const Problem& problem, const Collection& collection, const Expr* key,
                             const Expr* element);

  // updates.cpp
  const Expr* look_through_updates(Problem& problem);

  // domains.cpp: candidates from types.
  const Expr* enumerate_small_type(Problem& problem);
  const Expr* enumerate_type(Problem& problem);
  const Expr* enumerate(Problem& problem, const Local* unknown);
  const Expr* enumerate_set(Problem& problem, const Local* unknown);
  /// A choice that no one conjunct gave rise to.
  const Expr* choose_first(Problem& problem, const Local* unknown, const Expr* set);

  // last_resort.cpp
  const Expr* inline_any_recursive(Problem& problem);
  const Expr* drop_free_inequalities(Problem& problem);
  const Expr* drop_idle_naturals(Problem& problem);
  const Expr* give_up(Problem& problem);

  const Expr* make(Op op, At at, Exprs args) { return simplifier_.make(op, at, std::move(args)); }
  const Expr* ref(const Local* local) { return builder_.ref(local); }

  Solver& solver_;
  Simplifier& simplifier_;
  Builder& builder_;
  Goal goal_;
  At at_;
  std::map<std::vector<uintptr_t>, const Expr*> joins_;
  size_t steps_ = 0;
};

}  // namespace fairway::ir::solver
