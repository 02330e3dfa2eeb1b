#include "frontend/dafny/model/claims.h"

#include "frontend/dafny/lower/expressions.h"

namespace fairway::frontend::dafny {
namespace {

Term lemma_holds(Definitions& definitions, const Application& lemma) {
  const Formulas f = definitions.at(lemma.entity().decl->at);
  const Env env = Env::entering(lemma.typing(), lemma.arguments).knowing(lemma.preconditions);
  const Expressions::Unknowns results =
      Expressions(definitions, lemma.typing(), env).unknowns(lemma.entity().decl->results);
  Terms conclusions{results.demands};
  for (const ast::Expr* clause : lemma.entity().decl->postconditions) {
    conclusions.push_back(Expressions::closed(definitions, lemma.typing(), results.env, *clause));
  }
  if (conclusions.size() == 1)
    refuse_config(lemma.at, "the lemma " + lemma.entity().name() + " has no `ensures` to check");
  return f.every(lemma.open, lemma.guard(f), f.some(results.locals, f.all(conclusions)));
}

/// A precondition on the state alone is part of the claim: if it were an excuse, an ill-formed state would pass.
Term predicate_holds(Definitions& definitions, const Application& predicate) {
  const Formulas f = definitions.at(predicate.entity().decl->at);
  Terms required;
  Terms range = predicate.demands;
  for (const Term precondition : predicate.preconditions) {
    (reads_any(precondition, predicate.open) ? range : required).push_back(precondition);
  }
  required.push_back(f.every(predicate.open, f.all(range), call(definitions, predicate)));
  return f.all(required);
}

}  // namespace

ir::Claim claim(Definitions& definitions, const State& state, const config::Name& name, const Terms& states) {
  const Entity& entity = definitions.settings().declaration(name);
  const Application application = apply(definitions, state, entity, name.at, states);
  if (entity.decl->is_twostate && states.size() < 2)
    refuse_config(name.at, name.text + " is about two states, and this line about one");
  if (entity.is(Entity::Kind::kLemma)) return {name.text, lemma_holds(definitions, application), entity.decl->at};
  if (!application.is_predicate()) refuse_config(name.at, name.text + " must be a predicate or a lemma");
  if (application.states == 0 && !application.open.empty()) {
    refuse_config(name.at, name.text + " takes no " + to_text(state.type()) + ", which is the type of the state");
  }
  return {name.text, predicate_holds(definitions, application), entity.decl->at};
}

ir::Claim few_objects(Definitions& definitions, const State& state, const config::Literal& limit) {
  if (limit.kind != config::Literal::Kind::kInteger || limit.number < 0)
    refuse_config(limit.at, "MAX_OBJECTS takes a natural number");
  const Formulas f = definitions.at(limit.at);
  const Term others = state.heap() == nullptr
                          ? f.integer(0)
                          : f(ir::Op::kCardinality, {f(ir::Op::kDomain, {f.ref(state.variables().back())})});
  return {"MAX_OBJECTS", f(ir::Op::kLessEqual, {others, f.integer(limit.number)}), limit.at};
}

Term view(Definitions& definitions, const State& state, const config::Name& name) {
  const Entity& entity = definitions.settings().declaration(name);
  const Application function = apply(definitions, state, entity, name.at, {state.before()});
  if (!entity.is(Entity::Kind::kFunction) || function.states == 0 || !function.open.empty()) {
    refuse_config(name.at, "VIEW needs a function of the state and of nothing else that is left open");
  }
  Terms checks;
  for (const Term precondition : function.preconditions) {
    checks.push_back(
        definitions.at(precondition->at).assertion(precondition, "the precondition of the VIEW does not hold"));
  }
  return definitions.at(name.at).after(checks, call(definitions, function), false);
}

}  // namespace fairway::frontend::dafny
