// Methods as a whole, blocks, branches and jumps.
#include "frontend/dafny/lower/statements.h"

#include <algorithm>

#include "frontend/dafny/lower/effects.h"

namespace fairway::frontend::dafny {

using ast::Stmt;
using ir::Op;
using Form = Stmt::Kind;

Term run_method(Definitions& definitions, const Definition& heading, const Terms& arguments, const AfterCall& then,
                bool checks_postconditions) {
  return Statements(definitions, *heading.typing, nullptr, checks_postconditions)
      .method(heading, arguments, true, then);
}

Term method_function_body(Definitions& definitions, const Definition& definition) {
  const Formulas f = definitions.at(definition.function->at);
  return Statements(definitions, *definition.typing, nullptr)
      .method(definition, f.refs(definition.function->parameters), false, [&](Term self, Terms results) {
        if (self != nullptr) results.insert(results.begin(), self);
        results.insert(results.begin(), f.integer(0));
        return f(Op::kTuple, results);
      });
}

Term Statements::method(const Definition& heading, const Terms& arguments, bool is_relation, const AfterCall& then) {
  const Entity& entity = *typing_.instance.entity;
  const ast::Decl& decl = *entity.decl;
  const Formulas f = definitions_.at(decl.at);
  for (const auto& [variable, type] : typing_.variables) {
    if (plain(type).is(Type::Kind::kRecord) && plain(type).entity->is_mutable_class()) {
      refuse(decl.at, decl.name + " has a variable for an object of " + to_text(type) + ", which has `var` fields. " +
                          "Only the one object that CLASS names may change, as `this`; aliasing is not supported");
    }
  }
  Env env = Env::entering(typing_, arguments);
  const Substitution substitution = pair_up(heading.function->parameters, arguments);
  for (const Term precondition : heading.preconditions)
    env = env.knowing({substitute(f.builder(), precondition, substitution)});
  if (modifies_this(entity) && env.self != nullptr) {
    for (const ast::Variable* field : fields_of(*entity.parent, false))
      env = env.with(field, f.field(env.self, field->name));
    env.old_self = std::exchange(env.self, nullptr);
  }

  const ast::Variables open = left_open(typing_);
  ast::Variables fresh = entity.is(Entity::Kind::kConstructor) ? fields_of(*entity.parent, false) : decl.results;
  std::ranges::copy_if(open, std::back_inserter(fresh),
                       [&](auto* field) { return std::ranges::count(fresh, field) == 0; });
  const Next done = [&](const Env& last) { return finish(last, is_relation, then); };
  return declare(fresh, open, env, [&](const Env& first) {
    if (decl.body == nullptr || entity.is(Entity::Kind::kLemma)) return done(first);
    return statement(*decl.body, first, {is_relation, done, {{Form::kReturn, false, "", done}}});
  });
}

/// Without a body to run, the postconditions say what happens.
Term Statements::finish(const Env& env, bool is_relation, const AfterCall& then) {
  const ast::Decl& decl = typing_.instance.decl();
  const Formulas f = definitions_.at(decl.at);
  const bool has_run = decl.body != nullptr && decl.kind != Entity::Kind::kLemma;
  Terms conditions;
  for (const ast::Expr* clause : has_run && !checks_postconditions_ ? ast::Exprs{} : decl.postconditions) {
    const Term holds = condition(*clause, env);
    const std::string message = "a postcondition of " + decl.name + " does not hold";
    conditions.push_back(has_run ? definitions_.at(clause->at).assertion(holds, message) : holds);
  }
  Terms results;
  for (const ast::Variable* result : decl.results) results.push_back(env.read(definitions_.at(result->at), result));
  const Term self = typing_.signature.receiver == nullptr ? nullptr : in(env).self(decl.at);
  return f.after(conditions, then(self, results), is_relation);
}

Term Statements::statement(const Stmt& stmt, const Env& env, const Flow& flow) {
  const Formulas f = definitions_.at(stmt.at);
  switch (stmt.kind) {
    case Form::kBlock: return stmt.text.empty() ? block(stmt, 0, env, flow) : labelled(stmt, env, flow);
    case Form::kAssign: {
      if (!stmt.values.empty()) return assign(targets(stmt), stmt.values, stmt.at, env, flow);
      const ast::Variables assigned = assigned_in(typing_, *typing_.instance.decl().body);
      ast::Variables open = stmt.declared;
      std::erase_if(open, [&](const ast::Variable* local) { return std::ranges::count(assigned, local) > 0; });
      return declare(stmt.declared, open, env, flow.next);
    }
    case Form::kSuchThat: return such_that(stmt, env, flow);
    case Form::kDestructure:
    case Form::kMatch: return match(stmt, env, flow);
    case Form::kIf:
      return guarded(stmt, 1, env, flow,
                     [&](const Env& same) { return statement(*stmt.branches[1].body, same, flow); });
    case Form::kAlternatives:
      return guarded(stmt, stmt.branches.size(), env, flow, [&](const Env& /*same*/) {
        return f.after({f.assertion(f.boolean(false), "no case of this `if` applies")}, f.fail("no case applies"),
                       false);
      });
    case Form::kWhile:
    case Form::kFor: return loop(stmt, env, flow, "");
    case Form::kReturn:
    case Form::kBreak:
    case Form::kContinue: return jump(stmt, env, flow);
    case Form::kAssert:
    case Form::kAssume: {
      const Term holds = condition(*stmt.values[0], env);
      const Term check =
          stmt.kind == Form::kAssume ? f(Op::kAssume, {holds}) : f.assertion(holds, "this assertion does not hold");
      return f.after({check}, flow.next(env.knowing({holds})), flow.is_relation);
    }
    default: return flow.next(env);
  }
}

Term Statements::block(const Stmt& stmt, size_t index, const Env& env, const Flow& flow) {
  if (index == stmt.body.size()) return flow.next(env);
  const Stmt& first = *stmt.body[index];
  if (index + 1 == stmt.body.size()) return statement(first, env, flow);
  const Flow rest = flow.then([&](const Env& after) { return block(stmt, index + 1, after, flow); });
  // Without a join, each branch would get a copy of the rest.
  const bool branches = first.kind == Form::kIf || first.kind == Form::kMatch || first.kind == Form::kBlock;
  if (branches && !makes_choices(definitions_.typings(), typing_, first)) return joined(first, env, rest);
  return statement(first, env, rest);
}

Term Statements::labelled(const Stmt& stmt, const Env& env, Flow flow) {
  flow.exits.push_back({Form::kBreak, false, stmt.text, flow.next});
  const Stmt& inner = *stmt.body[0];
  if (inner.kind == Form::kWhile || inner.kind == Form::kFor) return loop(inner, env, flow, stmt.text);
  return statement(inner, env, flow);
}

Term Statements::jump(const Stmt& stmt, const Env& env, const Flow& flow) {
  size_t loops = stmt.depth;
  const auto exit = std::find_if(flow.exits.rbegin(), flow.exits.rend(), [&](const Exit& candidate) {
    if (candidate.jump != stmt.kind) return false;
    if (stmt.kind == Form::kReturn) return true;
    return stmt.text.empty() ? candidate.is_loop && --loops == 0 : candidate.label == stmt.text;
  });
  if (exit == flow.exits.rend()) refuse(stmt.at, "there is no such loop or label around this statement");
  if (stmt.values.empty()) return exit->next(env);
  return assign(typing_.instance.decl().results, stmt.values, stmt.at, env, flow.then(exit->next));
}

Term Statements::match(const Stmt& stmt, const Env& env, const Flow& flow) {
  const Formulas f = definitions_.at(stmt.at);
  std::vector<const ast::Pattern*> patterns;
  for (const ast::Branch& branch : stmt.branches) patterns.push_back(branch.pattern);
  if (stmt.pattern != nullptr) patterns.push_back(stmt.pattern);
  Expressions expressions = in(env);
  const Term subject = expressions.value(*stmt.values[0]);
  const Term cases =
      expressions.match(f, subject, typing_.type(*stmt.values[0]), patterns, [&](size_t i, const Env& inner) {
        return stmt.pattern != nullptr ? flow.next(inner) : statement(*stmt.branches[i].body, inner, flow);
      });
  return f.after(expressions.checks(), cases, flow.is_relation);
}

/// Any one of the first `count` branches whose guard holds, and `otherwise` if none has to.
Term Statements::guarded(const Stmt& stmt, size_t count, const Env& env, const Flow& flow, const Next& otherwise) {
  const Formulas f = definitions_.at(stmt.at);
  Terms guards;
  Terms ways;
  for (size_t i = 0; i < count; ++i) {
    const ast::Branch& branch = stmt.branches[i];
    if (branch.guard->kind == ast::Expr::Kind::kArbitrary) {
      ways.push_back(statement(*branch.body, env, flow));
      continue;
    }
    const Expressions::Unknowns bound = in(env).unknowns(branch.binders);
    const Term guard = f.all({bound.demands, condition(*branch.guard, bound.env)});
    const Term body = statement(*branch.body, bound.env.knowing({guard}), flow);
    if (count == 1 && bound.locals.empty()) return f(Op::kIf, {guard, body, otherwise(env)});
    guards.push_back(substitute(f.builder(), f.some(bound.locals, guard), {}));
    ways.push_back(f.some(bound.locals, f.all({guard, body})));
  }
  ways.push_back(f.all({f(Op::kNot, {f.any(guards)}), otherwise(env)}));
  return f.any(ways);
}

}  // namespace fairway::frontend::dafny
