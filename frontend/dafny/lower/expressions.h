// Lowers expressions.
//
// A call's precondition and a value's subset type become assertions. These are collected, and put in front of the
// nearest enclosing expression that is not always evaluated, so that the operands themselves stay plain and the solver
// can see through them. The methods are defined in expressions.cpp, references.cpp and binders.cpp.
#pragma once

#include "frontend/dafny/lower/definitions.h"
#include "frontend/dafny/lower/env.h"

namespace fairway::frontend::dafny {

class Expressions {
 public:
  using InEnv = std::function<Term(const Env&)>;

  /// Variables that the solver has to find, with what their types demand.
  struct Unknowns {
    Locals locals;
    Env env;
    Term demands;
  };

  Expressions(Definitions& definitions, const Typing& typing, Env env)
      : definitions_(definitions), typing_(typing), env_(std::move(env)) {}

  /// With its checks in front of it.
  static Term closed(Definitions& definitions, const Typing& typing, const Env& env, const ast::Expr& expr);

  /// Each of these adds to `checks`.
  Term value(const ast::Expr& expr);
  /// A value that must be within `target`, or an operator if that is a function type.
  Term value_as(const ast::Expr& expr, const Type* target);
  /// Those of a call, after `this` if it takes one.
  Terms arguments(const Meaning& call, At at);
  void check_preconditions(const Definition& callee, const Terms& arguments, At at);
  void check_type(Term value, const Type* target, At at);
  const Terms& checks() const { return checks_; }

  Term self(At at);
  Unknowns unknowns(const ast::Variables& binders);
  /// The first of the cases whose pattern `subject` matches; `body` gets the index and the pattern's variables.
  Term match(const Formulas& f, Term subject, const Type* type, const std::vector<const ast::Pattern*>& patterns,
             const std::function<Term(size_t, const Env&)>& body);

 private:
  Term closed(const ast::Expr* expr, const Env& env) {
    return expr == nullptr ? nullptr : closed(definitions_, typing_, env, *expr);
  }
  Formulas at(const ast::Expr& expr) { return definitions_.at(expr.at); }
  void check(const Formulas& f, Term condition, const std::string& message);

  // expressions.cpp
  Term logic(const ast::Expr& expr);
  Term comparison(const ast::Expr& expr);
  Term link(const ast::Expr& chain, size_t index);
  Term conversion(const ast::Expr& expr);
  Term collection(const ast::Expr& expr);
  Term component_update(const ast::Expr& expr);
  Term field_update(const ast::Expr& expr);
  Term after_statement(const ast::Expr& expr);
  Term in_old_state(const ast::Expr& expr);

  // references.cpp
  Term reference(const ast::Expr& expr);
  Term receiver(const Meaning& meaning, At at);
  Term use(const ast::Expr& expr, const Meaning& meaning);
  Term operator_value(const ast::Expr& expr);

  // binders.cpp
  Term quantifier(const ast::Expr& expr);
  Term solutions(const ast::Expr& expr, const InEnv& element);
  Term map_comprehension(const ast::Expr& expr);
  Term such_that(const ast::Expr& expr);
  Term let(const ast::Expr& expr, size_t index, const Terms& values, const Env& env);
  void destructure(const ast::Pattern& pattern, Term subject, const Type* type, Terms& conditions, Env& env);

  Definitions& definitions_;
  const Typing& typing_;
  Env env_;
  Terms checks_;
};

/// Whether the text alone shows that the expression's value is within `target`.
bool conforms(const Typing& typing, const ast::Expr& expr, const Type* target);

/// The operator that calls `function` with `first` and then its own parameters.
Term as_operator(const Formulas& f, const ir::Function* function, Terms first);

}  // namespace fairway::frontend::dafny
