// What a model says: its variables, its behaviours as relations, and what has to hold of them.
#pragma once

#include "ir/expr.h"
#include "ir/labelled_action.h"

namespace fairway::ir {

/// A formula with the name and the place by which a report refers to it.
struct Claim {
  std::string name;
  const Expr* formula;
  At at;
};

/// The types of the arguments of the kNamed nodes at one place.
struct TypedAction {
  At at;
  std::vector<const Type*> arguments;
};

struct Spec {
  std::string name;
  /// For the report: the values and bounds that make one instance of the model. May be empty.
  std::string instance;
  /// A front end reads them with kRef, and in the next state with kPrime.
  std::vector<const Local*> variables;
  /// Set by `specialise`, after which the next state is read through these.
  std::vector<const Local*> next_variables;
  /// Also set by `specialise`: the actions that it dropped from Next.
  std::vector<const Function*> impossible_actions;

  /// Either `init` and `next`, or `behaviour`: a conjunction of an initial predicate, [][Next]_v and fairness, which
  /// `split_behaviour` takes apart. A model with nothing but assumptions has none of the three.
  const Expr* init = nullptr;
  const Expr* next = nullptr;
  const Expr* behaviour = nullptr;
  /// Further temporal formulas that every behaviour satisfies: above all WF and SF, perhaps under kForall.
  std::vector<Claim> fairness;

  std::vector<Claim> assumptions;
  std::vector<Claim> postconditions;
  std::vector<Claim> invariants;
  std::vector<Claim> constraints;
  std::vector<Claim> action_constraints;
  std::vector<Claim> properties;
  /// <>P, perhaps under kForall over a constant set, for a state predicate P that must stay reachable from every state.
  std::vector<Claim> always_possible;

  /// In a typed notation, whose values a trace shows by their types.
  std::vector<TypedAction> typed_actions;
  std::vector<LabelledAction> labelled_actions;

  const Expr* symmetry = nullptr;
  const Expr* view = nullptr;
  const Expr* alias = nullptr;
  const Expr* periodic = nullptr;
  /// Set by `find_log`.
  const Expr* log = nullptr;
  const Expr* log_position = nullptr;
  /// Quantifiers around a temporal formula become at most so many copies of it. The search unrolls any beyond that.
  size_t most_copies = 16;
  bool check_deadlock = true;
  /// Comparing values of different types is an error. Off in Dafny, where one datatype has strings and records.
  bool strict = true;
};

}  // namespace fairway::ir
