// Lowers methods.
//
// Each statement is lowered together with what follows it, and each assignment names a new value, so nothing is ever
// changed. Code that makes choices (`:|`, `*`, `assume`) becomes a relation. Code that makes none may also become a
// value, its outcome: a tuple of the way in which it ended and of the variables that it assigned. That is how branches
// join again, how loops recur and how methods return. The methods are defined in statements.cpp, assignments.cpp,
// calls.cpp and outcomes.cpp.
#pragma once

#include "frontend/dafny/lower/expressions.h"

namespace fairway::frontend::dafny {

/// What a method leaves behind.
struct Returned {
  Term self;  ///< Null if it has none.
  Terms results;
  Term heap;  ///< Null if it takes none.
};
using AfterCall = std::function<Term(const Returned&)>;

/// Some values of `open` that `guard` allows make `rest` true, which is a part of the method.
Term choosing(Definitions& definitions, const Typing& method, const Formulas& f, const Locals& open, Term guard,
              Term rest);

/// The relation that runs a method, with its preconditions taken as met, and then holds as `then` says.
Term run_method(Definitions& definitions, const Definition& heading, const Terms& arguments, const AfterCall& then,
                bool checks_postconditions = true);

/// True, once the method has run in every way, for all values of `open` that `guard` allows, which may be null.
Term for_its_checks(Definitions& definitions, const Definition& heading, const Terms& arguments, const Locals& open,
                    Term guard);

/// The tuple of 0, `this` if it has one, the results, and the heap if it takes one. If the method makes choices, the
/// set of those.
Term method_function_body(Definitions& definitions, const Definition& definition);

class Statements {
 public:
  using Next = Expressions::InEnv;

  /// `caller` is the method into which this one is being inlined, if any.
  Statements(Definitions& definitions, const Typing& typing, const Statements* caller,
             bool checks_postconditions = true)
      : definitions_(definitions), typing_(typing), caller_(caller), checks_postconditions_(checks_postconditions) {}

  Term method(const Definition& heading, const Terms& arguments, bool is_relation, const AfterCall& then);

 private:
  /// A place that a jump may go to.
  struct Exit {
    ast::Stmt::Kind jump;
    bool is_loop;
    std::string label;
    Next next;
  };

  /// Where control goes from a statement, and whether the term for it is a relation or a value.
  struct Flow {
    bool is_relation;
    Next next;
    std::vector<Exit> exits;

    Flow then(Next other) const { return {is_relation, std::move(other), exits}; }
  };

  /// The variables that an outcome holds, and the exits that it has been seen to take.
  struct Outcome {
    ast::Variables variables;
    std::set<size_t> exits;
  };

  /// What an assignment changes: a variable, or else the place in the heap that `path` leads to.
  struct Target {
    const ast::Variable* variable;
    const Type* type;
    At at;
    Terms path = {};
  };
  using Targets = std::vector<Target>;
  /// Gets the state after a right side, and its values.
  using Given = std::function<Term(const Env&, const Terms&)>;

  Expressions in(const Env& env) { return {definitions_, typing_, env}; }
  Term condition(const ast::Expr& expr, const Env& env) {
    return Expressions::closed(definitions_, typing_, env, expr);
  }
  const Type* type_of(const ast::Variable* variable);

  // statements.cpp
  Term finish(const Env& env, bool is_relation, const AfterCall& then);
  Env entering(const Definition& heading, const Terms& arguments, Terms& checks);
  Env with_new_object(Env env);
  Term proof_step(const ast::Stmt& stmt, const Env& env, const Flow& flow);
  Term statement(const ast::Stmt& stmt, const Env& env, const Flow& flow);
  Term block(const ast::Stmt& stmt, size_t index, const Env& env, const Flow& flow);
  Term labelled(const ast::Stmt& stmt, const Env& env, Flow flow);
  Term jump(const ast::Stmt& stmt, const Env& env, const Flow& flow);
  Term match(const ast::Stmt& stmt, const Env& env, const Flow& flow);
  Term guarded(const ast::Stmt& stmt, size_t count, const Env& env, const Flow& flow, const Next& otherwise);

  // assignments.cpp
  Term declare(const ast::Variables& variables, const ast::Variables& open, const Env& env, const Next& next);
  Target target(const ast::Expr& expr, Expressions& expressions, const Env& env);
  Term assignment(const ast::Stmt& stmt, const Env& env, const Flow& flow);
  Term assign(const Targets& targets, const ast::Exprs& values, At at, const Env& env, const Flow& flow);
  Term evaluate(const Targets& targets, const ast::Exprs& values, Terms done, const Env& env, const Flow& flow);
  Term store(const Targets& targets, const Terms& values, const Env& env, const Flow& flow);
  Term bind(const ast::Variable* variable, Term value, const Env& env, const Flow& flow);
  Term arbitrary(const ast::Variable& variable, const Type* type, const Env& env, const Formulas::Body& then);
  Term such_that(const ast::Stmt& stmt, const Env& env, const Flow& flow);
  Term assignment_to_all(const ast::Stmt& stmt, const Env& env, const Flow& flow);

  // calls.cpp
  Env with_open_fields(Env env, const Type* type, Term reference, Term heap, const Terms& values);
  Term allocate(const ast::Expr& expr, const Env& env, const Flow& flow, const Given& then);
  Term call(const ast::Expr& expr, const Env& env, bool is_relation, const Given& then);

  // outcomes.cpp
  Term joined(const ast::Stmt& stmt, const Env& env, const Flow& flow);
  Term loop(const ast::Stmt& stmt, const Env& env, const Flow& flow, const std::string& label);
  Term recur(const ast::Stmt& stmt, Term last, const Env& env, const Flow& flow, const std::string& label);
  Term iteration(const ast::Stmt& stmt, Term last, const Env& env, Flow flow, const std::string& label,
                 const Next& again);
  Outcome outcome_of(const ast::Stmt& stmt, const Env& env) const;
  static Terms held(const Outcome& outcome, const Env& env);
  static Env holding(const Outcome& outcome, const Terms& values, Env env);
  static Flow ending_in(const Formulas& f, Outcome& outcome, const Flow& flow, bool is_relation,
                        const Formulas::Body& give);
  static Term resume(const Formulas& f, const Outcome& outcome, Term value, const Env& env, const Flow& flow);

  Definitions& definitions_;
  const Typing& typing_;
  const Statements* caller_;
  bool checks_postconditions_;
};

}  // namespace fairway::frontend::dafny
