// Types one declaration, by unification. What cannot be decided yet, such as a member of a variable whose type only a
// later conjunct gives, waits until it can. The methods are defined in check_*.cpp.
#pragma once

#include <functional>
#include <set>

#include "frontend/dafny/typing/typing.h"

namespace fairway::frontend::dafny {

class Checker {
 public:
  Checker(Typings& typings, const Instance& instance);

  Typing run();

 private:
  using Then = std::function<const Type*(const Type&)>;
  struct Waiting {
    const Type* subject;
    At at;
    std::function<void()> resume;
  };

  /// Forgets the variables that are declared during its life.
  class Scope {
   public:
    explicit Scope(Checker& checker) : visible_(checker.visible_), size_(visible_.size()) {}
    ~Scope() { visible_.resize(size_); }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;

   private:
    ast::Variables& visible_;
    size_t size_;
  };

  // check_declarations.cpp
  void declare(const ast::Variable* variable, const Type* type = nullptr);
  void declare_bound(const ast::Variables& binders);
  const ast::Variable* find_variable(const std::string& name) const;
  void require(const Type* found, const Type* wanted, At at);
  /// The type of a value that is either: `object` for objects of two classes, and otherwise `first`.
  const Type* join(const Type* first, const Type* second, At at);
  /// The type that `then` gives for the plain form of `subject`, as soon as that is known.
  const Type* once_known(const Type* subject, At at, const Then& then);
  bool resume_waiting();
  void finish();
  void pass(const ast::Expr& argument, const Type* parameter);
  /// In a case, a name may be that of a constant. After `var` it is always new.
  void pattern(const ast::Pattern& pattern, const Type* subject, bool is_case);
  void constructor_pattern(const ast::Pattern& pattern, const Type* subject, bool is_case);
  bool names_constant(const ast::Pattern& pattern) const;

  // check_expressions.cpp
  const Type* check(const ast::Expr& expr);
  void check(const ast::Expr* expr, const Type* wanted);
  const Type* infer(const ast::Expr& expr);
  const Type* comparison(const ast::Expr& expr);
  const Type* arithmetic(const ast::Expr& expr);
  const Type* selection(const ast::Expr& expr);
  const Type* slice(const ast::Expr& expr);
  const Type* new_array(const ast::Expr& expr);
  const Type* frame(const ast::Expr& expr);
  const Type* field_update(const ast::Expr& expr);
  const Type* display(const ast::Expr& expr);
  const Type* binding(const ast::Expr& expr);
  const Type* match(const ast::Expr& expr);
  const Type* let(const ast::Expr& expr);
  const Type* element_of(const Type& collection, At at);

  // check_names.cpp. `call` is the call of `name`, or null.
  const Type* reference(const ast::Expr& name, const ast::Expr* call);
  Entities qualifiers(const ast::Expr& expr);
  const Entity* static_member(const ast::Expr& member);
  const Type* member_of(const Type& subject, const ast::Expr& member, const ast::Expr* call);
  const Type* data_member(const Type& subject, const ast::Expr& member);
  const Type* use(const Entity& entity, const ast::Expr& name, const ast::Expr* call, const Type* receiver);
  const Type* invoke(const Type* callee, const ast::Expr* call);
  ast::Exprs arguments(const Instance& callee, const Signature& signature, const ast::Expr& call, size_t first);
  const Type* creation(const ast::Expr& expr);
  const Type* receiver_type(At at) const;

  // check_statements.cpp
  void statement(const ast::Stmt& stmt);
  void assignment(const ast::Stmt& stmt);
  void assign(const Types& targets, const ast::Exprs& values, At at);
  const Type* target(const ast::Expr& expr);
  bool calls_lemma(const ast::Stmt& stmt);
  void either_form(const ast::Stmt& stmt);
  /// For a statement that has no bearing on what the model does, and so must not get it refused.
  void tentatively(const ast::Stmt& stmt, const std::function<void()>& check_it);

  Typings& typings_;
  TypeTable& table_;
  Typing result_;
  ast::Variables visible_;
  std::vector<Waiting> waiting_;
  ast::Variables untyped_locals_;
  /// Bound variables without a written type, and the parameter types that they are passed as.
  std::unordered_map<const ast::Variable*, Types> inferred_;
};

}  // namespace fairway::frontend::dafny
