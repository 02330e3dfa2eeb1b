// Builds first-order expressions, rewriting each node as it is made: constants are folded, small functions inlined,
// and a part of a tuple or record that is written out is read directly. Every pass that makes new code uses it.
#pragma once

#include <functional>
#include <memory>

#include "ir/builder.h"
#include "ir/facts.h"

namespace fairway::ir {

class Folder;

using Substitution = std::vector<std::pair<const Local*, const Expr*>>;

/// Needs a ModelScope. The arguments that it is given must be simplified already.
class Simplifier {
 public:
  /// Removes what the evaluator cannot run, such as kSolve, from a constant that is about to be folded.
  using MakeRunnable = std::function<const Expr*(const Expr*)>;

  Simplifier(Builder& builder, bool strict, MakeRunnable make_runnable);
  ~Simplifier();
  Simplifier(const Simplifier&) = delete;
  Simplifier& operator=(const Simplifier&) = delete;

  Builder& builder() { return builder_; }
  Facts& facts() { return facts_; }
  bool strict() const { return strict_; }

  const Expr* make(Expr node);
  const Expr* make(Op op, At at, Exprs args) { return make({.op = op, .at = at, .args = std::move(args)}); }
  const Expr* bind(Op op, At at, const Local* binder, Exprs args) {
    return make({.op = op, .at = at, .args = std::move(args), .binders = {binder}});
  }
  const Expr* let(const Local* local, const Expr* value, const Expr* body);
  const Expr* call(const Function* callee, At at, Exprs args);
  const Expr* negation(const Expr* predicate) { return make(Op::kNot, predicate->at, {predicate}); }
  /// Gives `use` an expression for the value that may be repeated at no cost.
  const Expr* share(const Expr* value, const std::string& name, const std::function<const Expr*(const Expr*)>& use);

  /// The node over new arguments. One that a constant condition rules out is not asked for.
  const Expr* rebuild(Expr node, const std::function<const Expr*(size_t)>& argument);

  /// Replaces all at once. Binders on the way are renamed, so nothing is captured.
  const Expr* substitute(const Expr* expr, const Substitution& substitution);
  /// The body of a node with one binder, for that value of it.
  const Expr* instantiate(const Expr* binding, const Expr* value) {
    return substitute(binding->body(), {{binding->binder(), value}});
  }
  /// The callee's body, with its parameters defined as the arguments.
  const Expr* inline_call(const Expr* call);
  /// Looks through names, definitions and calls at the top, for the operation behind them.
  const Expr* expose(const Expr* expr);

  /// Whether a definition with this value is to be copied to its uses, so that it need not be listed.
  bool is_better_described(const Expr* value);

  /// The interned value of an expression that reads nothing, however long that takes. Throws EvalError.
  Value constant(const Expr* expr);

 private:
  const Expr* rewrite(const Expr* expr);
  const Expr* inline_body(const Function* callee, const Exprs& args);
  // simplify/logic.cpp
  const Expr* junction(const Expr* expr);
  const Expr* logic(const Expr* expr);
  const Expr* quantifier(const Expr* expr);
  const Expr* equality(const Expr* expr);
  const Expr* as_predicate(const Expr* expr);
  // simplify/parts.cpp
  const Expr* part_of_listing(const Expr* expr);
  const Expr* part_of_description(const Expr* expr);
  const Expr* part_of_update(const Expr* expr);

  Builder& builder_;
  bool strict_;
  Facts facts_;
  std::unique_ptr<Folder> folder_;
  int inlining_depth_ = 0;
};

/// A set or function that cannot be listed and that no run-time value describes, such as {n \in Nat : n > 2}. It has to
/// be moved to where it is applied, or tested for an element.
bool is_unlistable(const Expr* expr);

/// Whether it is kSubset(a, b), in which membership needs no list.
bool is_subsets_of_size(const Expr* expr);

/// Unlistable, or a constant set or function that was too large to fold.
bool is_description(const Expr* expr);

/// Whether repeating it costs next to nothing.
bool is_cheap(const Expr* expr);

}  // namespace fairway::ir
