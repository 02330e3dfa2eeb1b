// The right sides that are more than expressions: calls of methods, and `new`.
#include "frontend/dafny/lower/effects.h"
#include "frontend/dafny/lower/statements.h"

namespace fairway::frontend::dafny {

using ast::Expr;
using ir::Op;

/// Records the fields of a new object that hold unknowns.
Env Statements::with_open_fields(Env env, const Type* type, Term reference, Term heap, const Terms& values) {
  for (size_t i = 0; i < values.size(); ++i) {
    if (values[i]->op != Op::kRef) continue;
    const std::string& name = definitions_.encoding().variants(type)[0].fields[i].variable->name;
    const bool is_constant = plain(type).entity->member(name)->is(Entity::Kind::kConst);
    env.open_places.push_back(
        {{reference, definitions_.at(values[i]->at).string(name)}, is_constant ? nullptr : heap, values[i]});
  }
  return env;
}

/// An array, or a shared object without a constructor, whose fields may be anything.
Term Statements::allocate(const Expr& expr, const Env& env, const Flow& flow, const Given& then) {
  const Type* type = typing_.type(expr);
  const Heap heap(definitions_, expr.at, env.heap());
  const Term reference = heap.next_reference(type);
  const auto created = [&](Term larger, const Env& known) {
    // A new object changes no other.
    const Env before = known.naming(heap.term(), larger);
    return bind(Env::heap_variable(), larger, before,
                flow.then([&](const Env& after) { return then(after, {reference}); }));
  };
  if (expr.kind == Expr::Kind::kNewArray) {
    Expressions expressions = in(env);
    const Term larger = expressions.new_array(expr);
    return definitions_.at(expr.at).after(expressions.checks(), created(larger, env), flow.is_relation);
  }
  std::vector<Field> fields;
  if (plain(type).entity != nullptr) fields = definitions_.encoding().variants(type)[0].fields;
  const std::function<Term(const Terms&)> choose = [&](const Terms& values) {
    if (values.size() == fields.size()) {
      const Term larger = heap.with_object(reference, type, values);
      return created(larger, with_open_fields(env, type, reference, larger, values));
    }
    const Field& field = fields[values.size()];
    return arbitrary(*field.variable, field.type, env, [&](Term value) {
      Terms longer = values;
      longer.push_back(value);
      return choose(longer);
    });
  };
  return choose({});
}

/// `then` gets the results; of a constructor, the object.
Term Statements::call(const Expr& expr, const Env& env, bool is_relation, const Given& then) {
  const Formulas f = definitions_.at(expr.at);
  const Meaning& meaning = typing_.meaning(expr);
  const Entity& callee = *meaning.instance.entity;
  const bool constructs = callee.is(Entity::Kind::kConstructor);
  const bool is_shared = callee.has_receiver() && definitions_.sharing().is_shared(*callee.parent);
  const ast::Variables changed = is_shared ? ast::Variables{} : modified_fields(callee);
  const bool on_this = !constructs && (meaning.receiver == nullptr || meaning.receiver->kind == Expr::Kind::kThis);
  if (callee.has_receiver() && callee.parent->is_mutable_class() && !is_shared && !on_this)
    refuse(expr.at, "there can be only one object of " + callee.parent->name() + " here");
  if (!changed.empty() && env.self != nullptr)
    refuse(expr.at, typing_.instance.decl().name + " calls " + callee.name() + ", but lacks `modifies this`");
  if (callee.is(Entity::Kind::kLemma)) definitions_.omissions().warn(Unchecked::kLemma, expr.at);
  const AfterCall returned = [&](const Returned& left) {
    Env after = left.heap != nullptr ? env.with_heap(left.heap) : env;
    for (const ast::Variable* field : changed) after = after.with(field, f.field(left.self, field->name));
    return then(after, constructs ? Terms{left.self} : left.results);
  };

  // Inlining lets the solver narrow a choice by what the caller does with it, but has to end at a recursion.
  const bool chooses = makes_choices(definitions_.typings(), meaning.instance);
  bool inlined = chooses;
  for (const Statements* active = this; active != nullptr; active = active->caller_)
    inlined = inlined && &active->typing_ != &definitions_.typings().of(meaning.instance);
  const Definition definition = inlined ? definitions_.heading(meaning.instance) : definitions_.of(meaning.instance);
  Expressions expressions = in(env);
  const Terms arguments = expressions.arguments(expr);
  for (const Term argument : arguments) {
    if (argument->op != Op::kLambda && definitions_.omissions().may_fail(argument))
      expressions.check_evaluated(argument);
  }
  expressions.check_preconditions(definition, arguments, expr.at);
  expressions.check_may_call(*definition.typing, arguments, expr.at);
  if (inlined) {
    return f.after(expressions.checks(),
                   Statements(definitions_, *definition.typing, this).method(definition, arguments, true, returned),
                   true);
  }
  const auto unpack = [&](Term outcome) {
    size_t next = 1;
    Returned left{callee.has_receiver() ? f.component(outcome, next++) : nullptr, {}, nullptr};
    for (size_t i = 0; i < callee.decl->results.size(); ++i) left.results.push_back(f.component(outcome, next++));
    if (definitions_.sharing().takes_heap(definition.typing->signature)) left.heap = f.component(outcome, next);
    // Reading the leading 0 runs the method's checks, even if its results are never used.
    return f(Op::kIf, {f.equal(f.component(outcome, 0), f.integer(0)), returned(left), f.fail("a method did not end")});
  };
  const Term ends = f.builder().call(definition.function, expr.at, arguments);
  return f.after(expressions.checks(),
                 chooses ? f.over(Op::kExists, ends, unpack, "outcome") : f.shared(ends, unpack, "outcome"),
                 is_relation);
}

}  // namespace fairway::frontend::dafny
