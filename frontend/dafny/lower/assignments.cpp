// Declarations of variables, assignments and calls of methods.
#include <algorithm>

#include "frontend/dafny/lower/effects.h"
#include "frontend/dafny/lower/statements.h"

namespace fairway::frontend::dafny {

using ast::Expr;
using ir::Op;

/// Of a local or a field of `this`.
const Type* Statements::type_of(const ast::Variable* variable) {
  if (typing_.variables.contains(variable)) return typing_.type(variable);
  return definitions_.encoding().variants(typing_.signature.receiver)[0].field(variable->name)->type;
}

ast::Variables Statements::targets(const ast::Stmt& stmt) const {
  ast::Variables result;
  for (const Expr* target : stmt.targets) result.push_back(typing_.meaning(*target).variable);
  return result;
}

Term Statements::arbitrary(const ast::Variable& variable, const Type* type, const Formulas::Body& then) {
  const Formulas f = definitions_.at(variable.at);
  const ir::Local* local = definitions_.encoding().unknown(variable.name, variable.at, type);
  return f.some({local}, f.all({definitions_.demand(f, type, f.ref(local)), then(f.ref(local))}));
}

/// Those among `open` take any value, or the configured one if they are constant fields. The others are unassigned.
Term Statements::declare(const ast::Variables& variables, const ast::Variables& open, const Env& env,
                         const Next& next) {
  if (variables.empty()) return next(env);
  const ast::Variable* first = variables[0];
  const auto rest = [&](Term value, bool unassigned) {
    return declare({variables.begin() + 1, variables.end()}, open, env.with(first, value, unassigned), next);
  };
  if (std::ranges::count(open, first) == 0) return rest(Env::unassigned(definitions_.at(first->at)), true);
  const Entity* field =
      typing_.variables.contains(first) ? nullptr : typing_.instance.entity->parent->member(first->name);
  if (field != nullptr && field->is(Entity::Kind::kConst)) {
    if (const config::Constant* line = definitions_.settings().binding(*field)) {
      return rest(definitions_.configured(*line, type_of(first)), false);
    }
  }
  return arbitrary(*first, type_of(first), [&](Term value) { return rest(value, false); });
}

Term Statements::assign(const ast::Variables& targets, const ast::Exprs& values, At at, const Env& env,
                        const Flow& flow) {
  for (const ast::Variable* target : targets) {
    if (!typing_.variables.contains(target) && env.self != nullptr) {
      refuse(at, typing_.instance.decl().name + " assigns the field " + target->name + ", but lacks `modifies this`");
    }
  }
  const Instance* method = typing_.method_called(*values[0]);
  // A lemma without results does nothing, and the checker has left most such calls without a meaning.
  if (targets.empty() && (method == nullptr || method->entity->is(Entity::Kind::kLemma))) return flow.next(env);
  if (method == nullptr || values[0]->kind == Expr::Kind::kNew) return evaluate(targets, values, {}, env, flow);
  return call(*values[0], env, flow.is_relation, [&](const Env& after, const Terms& results) {
    Expressions expressions = in(after);
    for (size_t i = 0; i < results.size(); ++i) expressions.check_type(results[i], type_of(targets[i]), at);
    return definitions_.at(at).after(expressions.checks(), store(targets, results, 0, after, flow.next),
                                     flow.is_relation);
  });
}

/// Evaluates the values that are not `done` yet, and then assigns all at once.
Term Statements::evaluate(const ast::Variables& targets, const ast::Exprs& values, Terms done, const Env& env,
                          const Flow& flow) {
  if (done.size() == values.size()) return store(targets, done, 0, env, flow.next);
  const Expr& value = *values[done.size()];
  const ast::Variable* target = targets[done.size()];
  const auto rest = [&](Term result) {
    Terms longer = done;
    longer.push_back(result);
    return evaluate(targets, values, longer, env, flow);
  };
  if (value.kind == Expr::Kind::kNew && typing_.method_called(value) != nullptr) {
    return call(value, env, flow.is_relation,
                [&](const Env& /*same*/, const Terms& object) { return rest(object[0]); });
  }
  if (value.kind == Expr::Kind::kNew || value.kind == Expr::Kind::kArbitrary) {
    return arbitrary({target->name, value.at}, type_of(target), rest);
  }
  Expressions expressions = in(env);
  const Term result = expressions.value_as(value, type_of(target));
  return definitions_.at(value.at).after(expressions.checks(), rest(result), flow.is_relation);
}

Term Statements::store(const ast::Variables& targets, const Terms& values, size_t index, const Env& env,
                       const Next& next) {
  if (index == targets.size()) return next(env);
  const auto rest = [&](Term value) {
    return store(targets, values, index + 1, env.with(targets[index], value), next);
  };
  return definitions_.at(values[index]->at).shared(values[index], rest, targets[index]->name);
}

Term Statements::such_that(const ast::Stmt& stmt, const Env& env, const Flow& flow) {
  const Formulas f = definitions_.at(stmt.at);
  Locals locals;
  Terms demands;
  Env chosen = env;
  for (const ast::Variable* target : targets(stmt)) {
    locals.push_back(definitions_.encoding().unknown(target->name, stmt.at, type_of(target)));
    demands.push_back(definitions_.demand(f, type_of(target), f.ref(locals.back())));
    chosen = chosen.with(target, f.ref(locals.back()));
  }
  demands.push_back(condition(*stmt.values[0], chosen));
  const Term holds = f.all(demands);
  const Term possible = substitute(f.builder(), f.some(locals, holds), {});
  return f.all(
      {stmt.text == "assume" ? f(Op::kAssume, {possible}) : f.assertion(possible, "no value satisfies this `:|`"),
       f.some(locals, f.all({holds, flow.next(chosen.knowing({holds}))}))});
}

/// `then` gets the results; of a constructor, the object.
Term Statements::call(const Expr& expr, const Env& env, bool is_relation,
                      const std::function<Term(const Env&, const Terms&)>& then) {
  const Formulas f = definitions_.at(expr.at);
  const Meaning& meaning = typing_.meaning(expr);
  const Entity& callee = *meaning.instance.entity;
  const bool constructs = callee.is(Entity::Kind::kConstructor);
  const bool on_this = !constructs && (meaning.receiver == nullptr || meaning.receiver->kind == Expr::Kind::kThis);
  if (callee.has_receiver() && callee.parent->is_mutable_class() && !on_this) {
    refuse(expr.at, "only the one object that CLASS names may have `var` fields; aliasing is not supported");
  }
  if (modifies_this(callee) && env.self != nullptr) {
    refuse(expr.at, typing_.instance.decl().name + " calls " + callee.name() + ", but lacks `modifies this`");
  }
  const AfterCall returned = [&](Term self, const Terms& results) {
    if (constructs) return then(env, {self});
    Env after = env;
    for (const ast::Variable* field : modifies_this(callee) ? fields_of(*callee.parent, true) : ast::Variables{}) {
      after = after.with(field, f.field(self, field->name));
    }
    return then(after, results);
  };

  const bool inlined = makes_choices(definitions_.typings(), meaning.instance);
  const Definition definition = inlined ? definitions_.heading(meaning.instance) : definitions_.of(meaning.instance);
  Expressions expressions = in(env);
  const Terms arguments = expressions.arguments(meaning, expr.at);
  expressions.check_preconditions(definition, arguments, expr.at);
  if (inlined) {
    for (const Statements* active = this; active != nullptr; active = active->caller_) {
      if (&active->typing_ == definition.typing)
        refuse(expr.at, "a recursive method cannot make choices or assumptions; use a loop");
    }
    return f.after(expressions.checks(),
                   Statements(definitions_, *definition.typing, this).method(definition, arguments, true, returned),
                   true);
  }
  const auto unpack = [&](Term outcome) {
    const size_t first = callee.has_receiver() ? 2 : 1;
    Terms results;
    for (size_t i = 0; i < callee.decl->results.size(); ++i) results.push_back(f.component(outcome, first + i));
    // Reading the leading 0 runs the method's checks, even if its results are never used.
    return f(Op::kIf, {f.equal(f.component(outcome, 0), f.integer(0)),
                       returned(callee.has_receiver() ? f.component(outcome, 1) : nullptr, results),
                       f.fail("a method did not end")});
  };
  return f.after(expressions.checks(),
                 f.shared(f.builder().call(definition.function, expr.at, arguments), unpack, "outcome"), is_relation);
}

}  // namespace fairway::frontend::dafny
