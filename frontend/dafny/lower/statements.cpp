// Methods as a whole, blocks, branches and jumps.
#include "frontend/dafny/lower/statements.h"

#include <algorithm>

#include "frontend/dafny/lower/effects.h"

namespace fairway::frontend::dafny {

using ast::Stmt;
using ir::Op;
using Form = Stmt::Kind;

/// The solver writes out each variable that depends on an open value, in the hope of narrowing the choice. With a heap
/// that grows exponentially and shows nothing, so there the choice is made first, unless an `assume` has to bound it.
Term choosing(Definitions& definitions, const Typing& method, const Formulas& f, const Locals& open, Term guard,
              Term rest) {
  const Stmt* body = method.instance.decl().body;
  const Sharing& sharing = definitions.sharing();
  const bool has_heap = body != nullptr && (sharing.takes_heap(method.signature) || sharing.uses_heap(method));
  if (has_heap && !method.any_statement(*body, [](const Stmt& each) { return each.kind == Form::kAssume; }))
    return f.some_first(open, guard, rest);
  return f.some(open, f.all({guard, rest}));
}

Term run_method(Definitions& definitions, const Definition& heading, const Terms& arguments, const AfterCall& then,
                bool checks_postconditions) {
  return Statements(definitions, *heading.typing, nullptr, checks_postconditions)
      .method(heading, arguments, true, then);
}

Term for_its_checks(Definitions& definitions, const Definition& heading, const Terms& arguments, const Locals& open,
                    Term guard) {
  const Formulas f = definitions.at(heading.function->at);
  // An unknown that is fixed last keeps the solver from stopping at the first way through.
  const Term end = f.ref(f.builder().local("the end", f.at()));
  const Term runs = run_method(definitions, heading, arguments, [&](const Returned& left) {
    Terms values = left.results;
    values.push_back(f.integer(0));
    return f.equal(end, f(Op::kTuple, values));
  });
  const Term each = choosing(definitions, *heading.typing, f, open, guard, runs);
  return evaluated(f, f.builder().bind(Op::kSolveAll, f.at(), {end->local}, {each, end}));
}

Term method_function_body(Definitions& definitions, const Definition& definition) {
  const Formulas f = definitions.at(definition.function->at);
  const bool chooses = makes_choices(definitions.typings(), definition.typing->instance);
  const ir::Local* outcome = f.builder().local("outcome", f.at());
  const Term body =
      Statements(definitions, *definition.typing, nullptr)
          .method(definition, f.refs(definition.function->parameters), chooses, [&](const Returned& left) {
            Terms parts{f.integer(0), left.self};
            parts.insert(parts.end(), left.results.begin(), left.results.end());
            parts.push_back(left.heap);
            std::erase(parts, nullptr);
            return chooses ? f.equal(f.ref(outcome), f(Op::kTuple, parts)) : f(Op::kTuple, parts);
          });
  return chooses ? f.builder().bind(Op::kSolveAll, f.at(), {outcome}, {body, f.ref(outcome)}) : body;
}

/// `checks` are those of the `modifies` clause.
Env Statements::entering(const Definition& heading, const Terms& arguments, Terms& checks) {
  const Entity& entity = *typing_.instance.entity;
  const Formulas f = definitions_.at(entity.decl->at);
  const Sharing& sharing = definitions_.sharing();
  Env env = Env::entering(typing_, arguments);
  if (env.heap() == nullptr && sharing.uses_heap(typing_))
    env = env.with_heap(Heap(definitions_, f.at(), nullptr).term());
  const Substitution substitution = pair_up(heading.function->parameters, arguments);
  for (const Term precondition : heading.preconditions)
    env = env.knowing({substitute(f.builder(), precondition, substitution)});
  if (env.earlier.empty()) env.earlier.push_back({"", env.self, env.heap()});

  Expressions expressions = in(env);
  Frame frame = expressions.frame(entity.decl->modifies, f.at());
  checks = expressions.checks();
  if (entity.decl->body == nullptr && std::ranges::any_of(frame.parts, &Frame::Part::objects))
    refuse(f.at(), entity.name() + " changes objects other than a lone `this`, so it needs a body");
  if (frame.allows_all && env.heap() != nullptr) definitions_.omissions().warn(Unchecked::kAutomaticFrame, f.at());
  if (entity.is(Entity::Kind::kConstructor)) frame.parts.push_back({nullptr, ""});
  env.frames = {frame};
  if (modified_fields(entity).empty() || sharing.is_shared(*entity.parent)) return env;
  for (const ast::Variable* field : fields_of(*entity.parent, false))
    env = env.with(field, f.field(env.self, field->name));
  env.self = nullptr;
  return env;
}

/// In the constructor of a shared class: moves the fields from their slots to the heap.
Env Statements::with_new_object(Env env) {
  const Heap heap(definitions_, typing_.instance.decl().at, env.heap());
  Terms fields;
  for (const ast::Variable* field : fields_of(*typing_.instance.entity->parent, false)) {
    fields.push_back(env.find(field)->value);
    std::erase_if(env.slots, [&](const Env::Slot& slot) { return slot.variable == field; });
  }
  env.self = heap.next_reference(typing_.signature.receiver);
  const Term larger = heap.with_object(env.self, typing_.signature.receiver, fields);
  return with_open_fields(env.with_heap(larger), typing_.signature.receiver, env.self, larger, fields);
}

Term Statements::method(const Definition& heading, const Terms& arguments, bool is_relation, const AfterCall& then) {
  const Entity& entity = *typing_.instance.entity;
  const ast::Decl& decl = *entity.decl;
  const bool constructs = entity.is(Entity::Kind::kConstructor);
  for (const auto& [variable, type] : typing_.variables) {
    const Entity* owner = plain(type).entity;
    if (owner != nullptr && owner->is_mutable_class() && !definitions_.sharing().is_shared(*owner) &&
        !entity.is(Entity::Kind::kLemma))
      refuse(decl.at,
             decl.name + " has a variable for an object of " + owner->name() + ", of which there can be only one here");
  }
  Terms checks;
  const Env env = entering(heading, arguments, checks);
  const ast::Variables open = left_open(typing_);
  ast::Variables fresh = constructs ? fields_of(*entity.parent, false) : decl.results;
  std::ranges::copy_if(open, std::back_inserter(fresh),
                       [&](auto* field) { return std::ranges::count(fresh, field) == 0; });
  const Next done = [&](const Env& last) { return finish(last, is_relation, then); };
  const Next run = [&](const Env& first) {
    if (decl.body == nullptr || entity.is(Entity::Kind::kLemma)) return done(first);
    return statement(*decl.body, first, {is_relation, done, {{Form::kReturn, false, "", done}}});
  };
  const Term body = declare(fresh, open, env, [&](const Env& first) {
    if (!constructs || !definitions_.sharing().is_shared(*entity.parent)) return run(first);
    const Env created = with_new_object(first);
    return bind(Env::heap_variable(), created.heap(), created, {is_relation, run, {}});
  });
  return definitions_.at(decl.at).after(checks, body, is_relation);
}

/// Without a body to run, the postconditions say what happens.
Term Statements::finish(const Env& env, bool is_relation, const AfterCall& then) {
  const ast::Decl& decl = typing_.instance.decl();
  const Formulas f = definitions_.at(decl.at);
  const bool has_run = decl.body != nullptr && decl.kind != Entity::Kind::kLemma;
  Terms conditions;
  if (decl.kind == Entity::Kind::kConstructor && env.self != nullptr) {
    for (const ast::Variable* field : fields_of(*typing_.instance.entity->parent, false)) {
      const Term held = Heap(definitions_, decl.at, env.heap()).field(env.self, field->name);
      conditions.push_back(
          f.assertion(evaluated(f, Env::assigned(definitions_.at(field->at), held, field->name)), "this has no value"));
    }
  }
  for (const ast::Expr* clause : has_run && !checks_postconditions_ ? ast::Exprs{} : decl.postconditions) {
    const Term holds = condition(*clause, env);
    const std::string message = "a postcondition of " + decl.name + " does not hold";
    conditions.push_back(has_run ? definitions_.at(clause->at).assertion(holds, message) : holds);
  }
  Terms results;
  for (const ast::Variable* result : decl.results) results.push_back(env.read(definitions_.at(result->at), result));
  const Term self = typing_.signature.receiver == nullptr ? nullptr : in(env).self(decl.at);
  const Term heap = definitions_.sharing().takes_heap(typing_.signature) ? env.heap() : nullptr;
  return f.after(conditions, then({self, results, heap}), is_relation);
}

Term Statements::statement(const Stmt& stmt, const Env& env, const Flow& flow) {
  const Formulas f = definitions_.at(stmt.at);
  switch (stmt.kind) {
    case Form::kBlock: return stmt.text.empty() ? block(stmt, 0, env, flow) : labelled(stmt, env, flow);
    case Form::kAssign: {
      if (stmt.targets.empty() && !stmt.values.empty()) {
        const Instance* callee = typing_.stand_in(stmt) == nullptr ? nullptr : typing_.method_called(*stmt.values[0]);
        if (callee == nullptr || callee->entity->is(Entity::Kind::kLemma)) return proof_step(stmt, env, flow);
      }
      if (!stmt.values.empty()) return assignment(stmt, env, flow);
      const ast::Variables assigned = assigned_in(typing_, *typing_.instance.decl().body);
      ast::Variables open = stmt.declared;
      std::erase_if(open, [&](const ast::Variable* local) { return std::ranges::count(assigned, local) > 0; });
      return declare(stmt.declared, open, env, flow.next);
    }
    case Form::kSequence: return block(stmt, 0, env, flow);
    case Form::kEitherForm: return statement(*typing_.stand_in(stmt), env, flow);
    case Form::kForall: return assignment_to_all(stmt, env, flow);
    case Form::kLabel: {
      Env later = env;
      later.earlier.push_back(
          {stmt.text, typing_.signature.receiver == nullptr ? nullptr : in(env).self(stmt.at), env.heap()});
      return flow.next(later);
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
      const auto checks_before = [&](const Stmt& other) {
        const bool calls = !other.values.empty() && typing_.method_called(*other.values[0]) != nullptr;
        return (other.kind == Form::kAssert || calls) &&
               std::pair(other.at->line, other.at->column) < std::pair(stmt.at->line, stmt.at->column);
      };
      if (stmt.kind == Form::kAssume && typing_.any_statement(*typing_.instance.decl().body, checks_before))
        definitions_.omissions().warn(Unchecked::kAssertionBeforeAssumption, stmt.at);
      const Term holds = condition(*stmt.values[0], env);
      const Term check =
          stmt.kind == Form::kAssume ? f(Op::kAssume, {holds}) : f.assertion(holds, "this assertion does not hold");
      return f.after({check}, flow.next(env.knowing({holds})), flow.is_relation);
    }
    default: return proof_step(stmt, env, flow);
  }
}

/// A statement that changes nothing, though it may be ill-formed.
Term Statements::proof_step(const Stmt& stmt, const Env& env, const Flow& flow) {
  Expressions expressions = in(env);
  if (stmt.kind != Form::kPrint) {
    expressions.check_lemma_call(stmt);
    return definitions_.at(stmt.at).after(expressions.checks(), flow.next(env), flow.is_relation);
  }
  ir::Diagnostics ignored;
  const bool is_read = typing_.stand_in(stmt) != nullptr && attempt(ignored, [&] {
                         for (const ast::Expr* printed : stmt.values) {
                           const Term value = expressions.value(*printed);
                           if (definitions_.omissions().may_fail(value)) expressions.check_evaluated(value);
                         }
                       });
  if (!is_read) definitions_.omissions().warn(Unchecked::kUnreadableStatement, stmt.at);
  return definitions_.at(stmt.at).after(expressions.checks(), flow.next(env), flow.is_relation);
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
  Targets results;
  for (const ast::Variable* result : typing_.instance.decl().results)
    results.push_back({result, type_of(result), stmt.at});
  return assign(results, stmt.values, stmt.at, env, flow.then(exit->next));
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
    ways.push_back(choosing(definitions_, typing_, f, bound.locals, guard, body));
  }
  ways.push_back(f.all({f(Op::kNot, {f.any(guards)}), otherwise(env)}));
  return f.any(ways);
}

}  // namespace fairway::frontend::dafny
