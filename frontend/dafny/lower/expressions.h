// Lowers expressions.
//
// A call's precondition and a value's subset type become assertions. These are collected, and put in front of the
// nearest enclosing expression that is not always evaluated, so that the operands themselves stay plain and the solver
// can see through them. The methods are defined in expressions.cpp, references.cpp, binders.cpp and objects.cpp.
#pragma once

#include "frontend/dafny/lower/definitions.h"
#include "frontend/dafny/lower/env.h"
#include "frontend/dafny/lower/heap.h"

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
  /// For the parameters of the callee's Definition.
  Terms arguments(const ast::Expr& expr);
  void check_preconditions(const Definition& callee, const Terms& arguments, At at);
  void check_type(Term value, const Type* target, At at);
  void check_evaluated(Term value);
  void check_not_null(Term object, const Type* type, At at, const std::string& message);
  /// Of a call that is a statement without results; of any other proof step, nothing can be checked.
  void check_lemma_call(const ast::Stmt& stmt);
  /// A reference that is not null.
  Term object(const ast::Expr& expr);
  /// The heap with the new array in it.
  Term new_array(const ast::Expr& expr);
  Frame frame(const ast::Exprs& clauses, At at);
  /// `object` is null for a `this` that is not shared.
  void check_may_change(Term object, const std::string& field, At at);
  void check_may_call(const Typing& callee, const Terms& arguments, At at);
  const Terms& checks() const { return checks_; }

  Term self(At at);
  Unknowns unknowns(const ast::Variables& binders, const ast::Expr* condition = nullptr);
  /// What the type asks of an unknown, which includes that an object exists; or null.
  Term range(const Formulas& f, const Type* type, Term unknown);
  /// The first of the cases whose pattern `subject` matches; `body` gets the index and the pattern's variables.
  Term match(const Formulas& f, Term subject, const Type* type, const std::vector<const ast::Pattern*>& patterns,
             const std::function<Term(size_t, const Env&)>& body);

 private:
  Term closed(const ast::Expr* expr, const Env& env) {
    return expr == nullptr ? nullptr : closed(definitions_, typing_, env, *expr);
  }
  Formulas at(const ast::Expr& expr) { return definitions_.at(expr.at); }
  void check(const Formulas& f, Term condition, const std::string& message);
  void may_go_unused(Term value);

  // expressions.cpp
  Term logic(const ast::Expr& expr);
  Term comparison(const ast::Expr& expr);
  Term link(const ast::Expr& chain, size_t index);
  Term conversion(const ast::Expr& expr);
  Term collection(const ast::Expr& expr);
  Term component_update(const ast::Expr& expr);
  Term field_update(const ast::Expr& expr);
  Term after_statement(const ast::Expr& expr);
  Term arithmetic(const ast::Expr& expr);
  void check_shift(Term places, size_t width, At at);
  Term membership(const ast::Expr& collection, Term element, At at);

  // references.cpp
  Term reference(const ast::Expr& expr);
  Term receiver(const Meaning& meaning, At at);
  Term use(const ast::Expr& expr, const Meaning& meaning);
  Term operator_value(const ast::Expr& expr);
  Terms hidden_arguments(const Instance& callee, const Terms& given, const std::string& label, At at);
  void check_implementation(const Instance& function, const Terms& arguments, At at);

  // objects.cpp
  Heap heap(At at) const;
  void note_read(const ast::Expr* object, const std::string& field, At at);
  Term field(const ast::Expr& expr, const Meaning& meaning);
  Term elements(const ast::Expr& array);
  Term element(const ast::Expr& expr);
  Term is_of_type(Term value, const Type* from, const Type* to, At at);
  Term references_in(const ast::Expr& expr);
  Env earlier(const std::string& label, At at) const;
  Term over_two_states(const ast::Expr& expr);

  // binders.cpp
  Term quantifier(const ast::Expr& expr);
  Locals uncut(const ast::Expr& comprehension, const Locals& binders, Term range);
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

/// The operator that calls `function` with `first`, its own parameters, and `last`.
Term as_operator(const Formulas& f, const ir::Function* function, Terms first, const Terms& last);

}  // namespace fairway::frontend::dafny
