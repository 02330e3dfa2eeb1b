// What each name in a declaration means, and the type of each expression. A declaration is typed when the model first
// reaches it, and once for each choice of its type arguments.
#pragma once

#include <functional>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "frontend/dafny/typing/type_table.h"

namespace fairway::frontend::dafny {

/// Of a name, a member, a call or a `new`.
struct Meaning {
  enum class Kind {
    kNone,
    kVariable,
    kField,  ///< The expression's text names it, in this and the next six.
    kDiscriminator,
    kComponent,      ///< Of a tuple.
    kMapView,        ///< Keys, Values or Items.
    kLength,         ///< Of an array: Length, or Length0 and so on.
    kRotation,       ///< RotateLeft or RotateRight, of a bit vector.
    kRequires,       ///< Of a function value.
    kUse,            ///< Of `instance` with `arguments`: a constructor, constant, function, method or lemma.
    kFunctionValue,  ///< The function `instance`, not called.
    kInvocation,     ///< A call of a function value.
  };

  Kind kind = Kind::kNone;
  const ast::Variable* variable = nullptr;  ///< Also the field of a class.
  Instance instance = {};
  const ast::Expr* receiver = nullptr;  ///< Null where it is `this`, or there is none.
  ast::Exprs arguments = {};            ///< For each parameter; null where it takes its default.
};

struct Typing {
  Instance instance;
  Signature signature;
  std::unordered_map<const ast::Expr*, const Type*> types;
  std::unordered_map<const ast::Expr*, Meaning> meanings;
  std::unordered_map<const ast::Variable*, const Type*> variables;
  /// The type after each `is`.
  std::unordered_map<const ast::Expr*, const Type*> tested;
  /// The patterns that match a constructor.
  std::unordered_set<const ast::Pattern*> constructors;
  /// The names in patterns that match the value of a constant.
  std::unordered_set<const ast::Pattern*> constants;
  /// What stands for a statement: one form of a `:-`, or null for a proof step or a `print` that could not be typed.
  std::unordered_map<const ast::Stmt*, const ast::Stmt*> stand_ins;

  const Type* type(const ast::Expr& expr) const { return types.at(&expr); }
  const Type* type(const ast::Variable* variable) const { return variables.at(variable); }
  const Meaning& meaning(const ast::Expr& expr) const;
  /// The method, lemma or class constructor that the expression calls, or null.
  const Instance* method_called(const ast::Expr& expr) const;
  const ast::Stmt* stand_in(const ast::Stmt& stmt) const;
  /// Whether the test holds of the statement or of one within it, as far as they are typed.
  bool any_statement(const ast::Stmt& stmt, const std::function<bool(const ast::Stmt&)>& test) const;
};

/// The `by method` body of a function, or null.
const Entity* implementation_of(const Entity& function);

class Typings {
 public:
  TypeTable& table() { return table_; }
  /// Of the specification and the body; of a lemma, only the specification.
  const Typing& of(const Instance& instance);
  /// With the type of a constant inferred from its value if need be.
  Signature signature(const Instance& instance);
  /// These declarations and all that they use, but for those that are refused.
  std::vector<const Typing*> reached_from(std::vector<Instance> instances);

 private:
  TypeTable table_;
  std::map<std::string, Typing> typings_;
  Entities inferring_;
};

}  // namespace fairway::frontend::dafny
