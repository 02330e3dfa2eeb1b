// Turns relations into ways of computing them: Init and Next into commands, and kSolve and kSolveAll (ENABLED, Dafny's
// quantifiers) into bounded expressions.
//
// A model says when a step is allowed, and not how to find one. This Dafny relation has the unknowns i and,
// since each field of the state is a variable, turn' and seen':
//
//   v'.turn == i && |v'.seen| == |v.seen| && 0 <= i < |v.seen| && v'.seen[i]
//   && forall j | 0 <= j < |v.seen| && j != i :: v'.seen[j] == v.seen[j]
//
// The solver finds, once and at translation time, a program that lists its solutions for any v:
//
//   for i in 0 .. |v.seen| - 1
//     turn' := i
//     n := |v.seen|
//     seen' := the sequence of length n with true at i, and v.seen[j] at each other j
//     if the quantifier holds of seen', yield turn' and seen'
//
// What is left to solve on one path is a Problem: a list of conjuncts, and the unknowns that are still open. The core
// (derivation.h, written_order.h) takes the conjuncts in written order, as TLC does: one without unknowns is a guard,
// `x = e` an assignment, `x \in S` a choice, and a disjunction a branch. It passes over a conjunct whose inputs are
// open. What it then evaluates ahead of its turn may lack the guard that was written for it, so an error there is held
// back, and raised only if no conjunct that was passed over turns out false.
//
// When no conjunct can be taken, the core asks the tactics (tactics/tactics.cpp) for a Move, in a fixed order. Above,
// no conjunct bounds i by itself or fixes seen' as a whole, and these fire:
//
//   generate_parameter  `0 <= i < |v.seen|` offers a range for i, after which the core assigns turn'.
//   name_parts          |seen'| and seen'[i] become unknowns, which the core assigns.
//   assemble            The quantifier gives the value, or the candidates, of each other element of seen'.
//
// `fairway emit --passes` shows each tactic that fires. A tactic may propose too many candidates, but never too few:
// the conjuncts that it drew on stay, and check them. Only TYPE and MAX_SIZE narrow the search, where nothing else
// bounds it, and a note then says so.
//
// The written order is that of Yu, Manolios and Lamport's TLC. Putting off a conjunct until its inputs are known is
// what logic programming calls mode analysis.
#pragma once

#include <unordered_map>

#include "ir/diagnostics.h"
#include "ir/simplify.h"
#include "ir/solver/bound_notes.h"
#include "ir/solver/effort.h"
#include "ir/walk.h"

namespace fairway::ir {

/// How the error starts where an unknown has infinitely many values.
inline constexpr const char* kNothingBounds = "nothing bounds ";

class Solver {
 public:
  /// Is told of each tactic that fires, in one line.
  using Trace = std::function<void(const std::string&)>;

  /// `state` is the locals that always have a value: the variables, now and next.
  Solver(Simplifier& simplifier, Diagnostics& diagnostics, Effort& effort, Locals state, Trace trace = {});

  /// From now on, notes about bounds go there. If it is null, each bound that the code provides for is noted at once.
  void let_notes_wait(BoundNotes* waiting) { waiting_ = waiting; }

  /// The command that yields every value of `variables` for which the relation holds.
  const Expr* command(const Expr* relation, const std::vector<const Local*>& variables);

  /// The same expression without unbounded binders, names of steps, [A]_v or <<A>>_v.
  const Expr* expression(const Expr* expr);

  /// Whether its lazy argument is true or fails. As a function, it costs generated code no closure at each use.
  const Function* may_hold();

  Simplifier& simplifier() { return simplifier_; }
  Diagnostics& diagnostics() { return diagnostics_; }
  BoundNotes* waiting_notes() { return waiting_; }
  Effort& effort() { return effort_; }
  const Trace& trace() const { return trace_; }

 private:
  const Expr* translate(const Expr* expr);

  Simplifier& simplifier_;
  Diagnostics& diagnostics_;
  Effort& effort_;
  Locals state_;
  Trace trace_;
  BoundNotes* waiting_ = nullptr;
  FunctionCopies copies_;
  const Function* may_hold_ = nullptr;
  std::unordered_map<const Expr*, const Expr*> done_;
};

}  // namespace fairway::ir
