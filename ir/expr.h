// Expressions and commands: immutable nodes that a Builder owns. op.h says what each means.
#pragma once

#include <string>
#include <vector>

#include "ir/op.h"
#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway::ir {

struct Expr;
struct Native;
struct Type;

/// A variable, parameter or binder. Its address is its identity; the name is for people.
struct Local {
  std::string name;
  uint32_t id;  ///< Order of creation, so that no output depends on addresses.
  At at;
  const Type* type;  ///< Null in an untyped notation.
};

/// Ascending by id.
using Locals = std::vector<const Local*>;
using Exprs = std::vector<const Expr*>;

/// A definition. In a front end's Spec, its body sees the parameters and the state variables, and a parameter may be
/// an operator. After `specialise`, it sees the parameters alone.
struct Function {
  std::string name;
  uint32_t id;
  At at;
  std::vector<const Local*> parameters;
  const Expr* body = nullptr;  ///< Set after creation, which allows recursion.
  /// A step that Next reaches through this definition by disjunctions and quantifiers alone bears its name.
  bool names_action = true;
  /// Its body is a command. Any other function without parameters is a constant, and is computed only once.
  bool is_command = false;
  /// Set by `choose_evaluation`: the parameters whose arguments are computed before the call.
  std::vector<bool> eager = {};

  bool is_eager(size_t parameter) const { return parameter < eager.size() && eager[parameter]; }
};

struct Expr {
  Op op = Op::kLiteral;
  At at = nullptr;
  Exprs args = {};
  std::vector<const Local*> binders = {};

  Value value = kNothing;  ///< Interned.
  const Local* local = nullptr;
  const Function* callee = nullptr;
  const Native* native = nullptr;
  const char* text = nullptr;
  bool always_names = false;  ///< kNamed: names the step even from within a conjunction.
  bool eager = false;         ///< kLet: `choose_evaluation` found that a can be computed before b.
  bool over_states = false;   ///< kSolve: the binders are the variables of a state, as in ENABLED.

  // Derived by the Builder.
  Locals free = {};       ///< What it reads without binding it; the bodies of callees are not looked into.
  uint32_t size = 1;      ///< Nodes in the tree, saturating.
  bool temporal = false;  ///< A temporal operator occurs in the tree.

  const Expr* operator[](size_t index) const { return args[index]; }
  const Local* binder() const { return binders.front(); }
  const Expr* body() const { return args.back(); }

  bool is_literal() const { return op == Op::kLiteral; }
  bool is(Value literal) const { return is_literal() && value.is(literal); }
  bool is_ref(const Local* to) const { return op == Op::kRef && local == to; }
  bool reads(const Local* candidate) const;
  /// Whether the binders are in scope in that argument.
  bool binds_in(size_t index) const;
};

bool contains(const Locals& locals, const Local* local);
void insert(Locals& locals, const Local* local);
void erase(Locals& locals, const Local* local);
Locals merged(const Locals& a, const Locals& b);
bool overlap(const Locals& a, const Locals& b);

}  // namespace fairway::ir
