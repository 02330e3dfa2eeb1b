// Declarations of variables, and assignments.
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

Term Statements::arbitrary(const ast::Variable& variable, const Type* type, const Env& env,
                           const Formulas::Body& then) {
  const Formulas f = definitions_.at(variable.at);
  const ir::Local* local = definitions_.encoding().unknown(variable.name, variable.at, type);
  if (definitions_.sharing().holds_reference(type))
    definitions_.omissions().warn(Unchecked::kOutsideObjects, variable.at);
  const Term range = in(env).range(f, type, f.ref(local));
  return choosing(definitions_, typing_, f, {local}, range, then(f.ref(local)));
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
  return arbitrary(*first, type_of(first), env, [&](Term value) { return rest(value, false); });
}

Statements::Target Statements::target(const Expr& expr, Expressions& expressions, const Env& env) {
  const Formulas f = definitions_.at(expr.at);
  const Meaning& meaning = typing_.meaning(expr);
  if (meaning.kind == Meaning::Kind::kVariable) return {meaning.variable, typing_.type(meaning.variable), expr.at};
  const Type* owner = expr.args.empty() ? typing_.signature.receiver : typing_.type(expr[0]);
  if (!definitions_.sharing().is_reference(owner)) {
    if (!expr.args.empty() && expr[0].kind != Expr::Kind::kThis)
      refuse(expr.at, "only a field of `this` can be assigned here");
    if (env.self != nullptr)
      refuse(expr.at, typing_.instance.decl().name + " assigns the field " + expr.text + ", but lacks `modifies this`");
    expressions.check_may_change(nullptr, expr.text, expr.at);
    return {meaning.variable, type_of(meaning.variable), expr.at};
  }
  const bool is_element = expr.kind == Expr::Kind::kIndex;
  Terms path{expr.args.empty() ? env.self : expressions.object(expr[0]), f.string(is_element ? "elements" : expr.text)};
  for (size_t i = 1; i < expr.args.size(); ++i) path.push_back(expressions.value(expr[i]));
  expressions.check_may_change(path[0], is_element ? "" : expr.text, expr.at);
  return {nullptr, typing_.type(expr), expr.at, path};
}

Term Statements::assignment(const ast::Stmt& stmt, const Env& env, const Flow& flow) {
  Expressions expressions = in(env);
  Targets targets;
  for (const Expr* each : stmt.targets) targets.push_back(target(*each, expressions, env));
  return definitions_.at(stmt.at).after(expressions.checks(), assign(targets, stmt.values, stmt.at, env, flow),
                                        flow.is_relation);
}

Term Statements::assign(const Targets& targets, const ast::Exprs& values, At at, const Env& env, const Flow& flow) {
  const Instance* method = typing_.method_called(*values[0]);
  if (method == nullptr || values[0]->kind == Expr::Kind::kNew) return evaluate(targets, values, {}, env, flow);
  const Types given = definitions_.table().signature(*method).results;
  return call(*values[0], env, flow.is_relation, [&](const Env& after, const Terms& results) {
    Expressions expressions = in(after);
    for (size_t i = 0; i < results.size(); ++i) {
      if (!is_nullable(targets[i].type)) expressions.check_not_null(results[i], given[i], at, "this gives null");
      expressions.check_type(results[i], targets[i].type, at);
    }
    return definitions_.at(at).after(expressions.checks(), store(targets, results, after, flow), flow.is_relation);
  });
}

/// Evaluates the values that are not `done` yet, and then assigns all at once.
Term Statements::evaluate(const Targets& targets, const ast::Exprs& values, Terms done, const Env& env,
                          const Flow& flow) {
  if (done.size() == values.size()) return store(targets, done, env, flow);
  const Expr& value = *values[done.size()];
  const Target& target = targets[done.size()];
  const Given rest = [&](const Env& after, const Terms& result) {
    Terms longer = done;
    longer.push_back(result[0]);
    return evaluate(targets, values, longer, after, flow);
  };
  const bool is_new = value.kind == Expr::Kind::kNew || value.kind == Expr::Kind::kNewArray;
  if (is_new && typing_.method_called(value) != nullptr) return call(value, env, flow.is_relation, rest);
  if (is_new && definitions_.sharing().is_reference(typing_.type(value))) return allocate(value, env, flow, rest);
  if (is_new || value.kind == Expr::Kind::kArbitrary) {
    return arbitrary({target.variable != nullptr ? target.variable->name : "the value", value.at}, target.type, env,
                     [&](Term any) { return rest(env, {any}); });
  }
  Expressions expressions = in(env);
  const Term result = expressions.value_as(value, target.type);
  return definitions_.at(value.at).after(expressions.checks(), rest(env, {result}), flow.is_relation);
}

Term Statements::store(const Targets& targets, const Terms& values, const Env& env, const Flow& flow) {
  if (targets.empty()) return flow.next(env);
  const Formulas f = definitions_.at(targets[0].at);
  Terms checks;
  Terms stores;
  Next next = flow.next;
  for (size_t i = targets.size(); i-- > 0;) {
    const ast::Variable* variable = targets[i].variable;
    if (variable == nullptr) {
      Terms store = targets[i].path;
      store.push_back(values[i]);
      stores.push_back(f(Op::kTuple, store));
      continue;
    }
    const size_t first = std::ranges::find(targets, variable, &Target::variable) - targets.begin();
    if (first < i && variable->name != "_")
      checks.push_back(
          f.assertion(f.equal(values[first], values[i]), "this gives two different values to " + variable->name));
    next = [=, this](const Env& before) { return bind(variable, values[i], before, flow.then(next)); };
  }
  if (stores.empty()) return f.after(checks, next(env), flow.is_relation);
  definitions_.omissions().mark_partial(f.at());
  const Term heap = Heap(definitions_, f.at(), env.heap()).after_stores(f(Op::kSet, stores));
  Env stored = env;
  for (size_t i = 0; i < targets.size(); ++i) {
    const bool is_unknown = values[i]->op == Op::kRef && values[i]->local->type != nullptr;
    if (targets[i].variable == nullptr && is_unknown) stored.open_places.push_back({targets[i].path, heap, values[i]});
  }
  return f.after(checks, bind(Env::heap_variable(), heap, stored, flow.then(next)), flow.is_relation);
}

/// The value is evaluated even if nothing reads it, since it might have none.
Term Statements::bind(const ast::Variable* variable, Term value, const Env& env, const Flow& flow) {
  const Formulas f = definitions_.at(value->at);
  const Term result = f.shared(
      value, [&](Term named) { return flow.next(env.naming(value, named).with(variable, named)); }, variable->name);
  const bool may_be_skipped = result->op == Op::kLet && result->args[0] == value &&
                              definitions_.omissions().may_fail(value) &&
                              !surely_reads(result->body(), result->binder(), true);
  return may_be_skipped ? strictly(f, result, flow.is_relation) : result;
}

Term Statements::such_that(const ast::Stmt& stmt, const Env& env, const Flow& flow) {
  const Formulas f = definitions_.at(stmt.at);
  Expressions expressions = in(env);
  Locals locals;
  Terms demands;
  Terms stores;
  Env chosen = env;
  for (const Expr* each : stmt.targets) {
    Target assigned = target(*each, expressions, env);
    locals.push_back(
        definitions_.encoding().unknown(each->text.empty() ? "an element" : each->text, stmt.at, assigned.type));
    const Term value = f.ref(locals.back());
    demands.push_back(expressions.range(f, assigned.type, value));
    if (assigned.variable != nullptr) {
      chosen = chosen.with(assigned.variable, value);
      continue;
    }
    chosen.open_places.push_back({assigned.path, nullptr, value});
    assigned.path.push_back(value);
    stores.push_back(f(Op::kTuple, assigned.path));
  }
  if (!stores.empty())
    chosen = chosen.with_heap(Heap(definitions_, stmt.at, env.heap()).after_stores(f(Op::kSet, stores)));
  for (size_t i = env.open_places.size(); i < chosen.open_places.size(); ++i)
    chosen.open_places[i].heap = chosen.heap();
  demands.push_back(condition(*stmt.values[0], chosen));
  const Term holds = f.all(demands);
  const Term possible = substitute(f.builder(), f.some(locals, holds), {});
  return f.after(
      expressions.checks(),
      f.all({stmt.text == "assume" ? f(Op::kAssume, {possible}) : f.assertion(possible, "no value satisfies this `:|`"),
             choosing(definitions_, typing_, f, locals, holds, flow.next(chosen.knowing({holds})))}),
      true);
}

/// `forall i | ... { a[i] := ...; }`
Term Statements::assignment_to_all(const ast::Stmt& stmt, const Env& env, const Flow& flow) {
  const Formulas f = definitions_.at(stmt.at);
  const ast::Stmt& inner = *stmt.body[0];
  const Expressions::Unknowns bound = in(env).unknowns(stmt.declared);
  const Term range = f.all({bound.demands, stmt.values.empty() ? nullptr : condition(*stmt.values[0], bound.env)});
  Expressions expressions = in(bound.env.knowing({range}));
  Target assigned = target(*inner.targets[0], expressions, env);
  if (assigned.variable != nullptr)
    refuse(inner.at, "a `forall` statement assigns to elements of arrays or fields of other objects");
  assigned.path.push_back(expressions.value_as(*inner.values[0], assigned.type));
  const Term store = f.after(expressions.checks(), f(Op::kTuple, assigned.path), false);
  const Term stores = f.builder().bind(Op::kSolveAll, stmt.at, bound.locals, {range, store});
  definitions_.omissions().mark_partial(stmt.at);
  return bind(Env::heap_variable(), Heap(definitions_, stmt.at, env.heap()).after_stores(stores), env, flow);
}

}  // namespace fairway::frontend::dafny
