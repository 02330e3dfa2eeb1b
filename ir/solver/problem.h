// What is left to solve on one path through a relation.
#pragma once

#include <optional>
#include <utility>

#include "ir/expr.h"
#include "ir/simplify.h"

namespace fairway::ir::solver {

struct Conjunct {
  const Expr* expr;
  /// Reached from the top by disjunctions and quantifiers alone, so a definition here names the step.
  bool names_step = false;
  /// Not a condition, but the place of one that was evaluated ahead of its turn. Any error in that is raised here.
  bool evaluated_early = false;
  /// Several branches go on from here, and may share the code.
  bool joins = false;
  /// Says that a named part, such as the unknown for |s|, equals that part of its whole. It keeps mentioning the whole.
  bool link = false;
  /// What follows from it has been added to the problem, and must not be added again.
  bool consequences_added = false;
  /// How many recursive calls were inlined to get here.
  uint8_t recursion = 0;
};

/// A sequence or map that is being fixed by its domain and its elements.
struct Collection {
  const Local* whole;
  /// The length or the key set; null until something asks for it.
  const Expr* domain = nullptr;
  /// What the domain was said to equal, if anything.
  const Expr* domain_value = nullptr;
  /// An element that the relation mentions at a known index or key.
  struct Point {
    const Expr* key;
    const Expr* element;
    bool instantiated = false;
    /// The other collections that its quantifiers read then. They say more of it once one of those is known.
    Locals awaited = {};
  };
  std::vector<Point> points = {};
};

struct Problem {
  /// In written order.
  std::vector<Conjunct> conjuncts = {};
  /// The unknowns that have no value yet.
  Locals open = {};
  /// The unknowns that are parts of a state. A relation tends to define these and only to bound the others.
  Locals state = {};
  /// Known locals that cannot fail when they are read.
  Locals safe = {};
  /// What a solution consists of.
  Exprs results = {};
  /// The binders of a typed quantifier, each with what stands in its place, so that a report can show them whole.
  std::vector<std::pair<const Local*, const Expr*>> witnesses = {};
  std::vector<Collection> collections = {};
  /// The latest tests of a constructor that this path has branched on, and how they came out. A `match` is often
  /// repeated, and each repeat would otherwise add paths that cannot be taken.
  std::vector<std::pair<const Expr*, bool>> decided = {};
  /// The other conditions that it has tested since it began to put a collection together; see lengths.h.
  std::vector<std::pair<const Expr*, bool>> compared = {};
  /// Comparisons that held before the first branch, and so hold on every path.
  Exprs given = {};
  /// A kNamed whose arguments are not known yet.
  const Expr* pending_name = nullptr;
  /// The innermost definition that names the step, for messages and for generated code.
  const Expr* step = nullptr;

  bool is_known(const Expr* expr) const { return !overlap(expr->free, open); }
  /// The unknown that the expression is, or null.
  const Local* unknown(const Expr* expr) const {
    return expr->op == Op::kRef && contains(open, expr->local) ? expr->local : nullptr;
  }
  Locals unknowns_in(const Expr* expr) const;
  /// Whether the expression's unknowns have types, so that the order of conjuncts is ours to choose.
  bool is_typed(const Expr* expr) const;

  /// Whether every conjunct that could guard this one, or a value that it may read, has been taken.
  bool has_its_turn(size_t index) const;

  /// A length or key set that was chosen before its whole was known guards nothing until the two are seen to agree.
  void check_domains_first();
  void decide(const Expr* condition, bool truth);
  std::optional<bool> outcome_of(const Expr* condition) const;
  /// The new conjuncts take the old one's place and standing.
  void replace(size_t index, const Exprs& exprs);
  /// A fresh unknown, which is part of a state if `like` is.
  const Local* add_unknown(Builder& builder, std::string name, const Type* type, const Local* like);
  /// Puts an expression in the place of an unknown, everywhere.
  void eliminate(Simplifier& simplifier, const Local* unknown, const Expr* value);
};

}  // namespace fairway::ir::solver
