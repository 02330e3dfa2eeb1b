// All that passes between the solver's core and a tactic. A tactic gets a Problem and a Context, and answers with a
// Move. It may rewrite the problem, but it emits no code and solves nothing: the core carries the move out.
#pragma once

#include <optional>
#include <string>

#include "ir/diagnostics.h"
#include "ir/solver/bound_notes.h"
#include "ir/solver/goal.h"
#include "ir/solver/problem.h"

namespace fairway::ir::solver {

struct Context {
  Simplifier& simplifier;
  Builder& builder;
  Diagnostics& diagnostics;
  BoundNotes* waiting_notes;  ///< May be null.
  Goal goal;
  At at;  ///< Of the whole relation.

  const Expr* make(Op op, At place, Exprs args) const { return simplifier.make(op, place, std::move(args)); }
  const Expr* ref(const Local* local) const { return builder.ref(local); }
};

/// Tries each element of a known set as the value of an unknown.
struct Choice {
  size_t index = 0;  ///< Of the conjunct that the choice uses up.
  const Local* unknown = nullptr;
  const Expr* set = nullptr;
  Exprs then = {};  ///< The conjuncts that take its place.
};

struct Move {
  enum class Kind {
    kNone,       ///< The tactic does not apply.
    kRewritten,  ///< It changed the problem into one with the same solutions.
    kChoose,
    kBranch,  ///< On the disjunction or the `if` at the index `conjunct`.
    kCases,   ///< The solutions are those of all `cases` together.
    kFail,    ///< Getting here is the evaluation error `failure`.
  };

  Kind kind = Kind::kNone;
  Choice choice = {};
  const Expr* draws_on_bound = nullptr;  ///< A guard that is true, to come before the choice; see bound_notes.h.
  size_t conjunct = 0;
  std::vector<Problem> cases = {};
  At at = nullptr;  ///< Of the cases.
  const Expr* failure = nullptr;

  explicit operator bool() const { return kind != Kind::kNone; }
};

inline Move rewritten() { return {.kind = Move::Kind::kRewritten}; }
inline Move choose(Choice choice) { return {.kind = Move::Kind::kChoose, .choice = std::move(choice)}; }
inline Move branch_on(size_t conjunct) { return {.kind = Move::Kind::kBranch, .conjunct = conjunct}; }

/// A choice that no one conjunct gave rise to.
Move choose_first(Problem& problem, const Local* unknown, const Expr* set);
/// The same where there is one candidate, whose inputs are known.
Move define_first(Problem& problem, Context& context, const Local* unknown, const Expr* value);

/// The choice that the conjunct `x \in S` or `x \subseteq S` offers, if S is known and can be listed.
std::optional<Choice> choice_of_member(const Problem& problem, Context& context, size_t index);

/// For the trace. `problem` is as the tactic left it.
std::string describe(const Move& move, const Problem& problem);

}  // namespace fairway::ir::solver
