// Names, members and calls.
#include "frontend/dafny/lower/expressions.h"
#include "frontend/dafny/lower/operators.h"
#include "ir/walk.h"

namespace fairway::frontend::dafny {

using ast::Expr;
using ir::Op;

Term as_operator(const Formulas& f, const ir::Function* function, Terms first) {
  Locals parameters;
  for (size_t i = first.size(); i < function->parameters.size(); ++i) {
    parameters.push_back(f.builder().copy(function->parameters[i]));
    first.push_back(f.ref(parameters.back()));
  }
  return f.builder().bind(Op::kLambda, f.at(), parameters, {f.builder().call(function, f.at(), std::move(first))});
}

Term Expressions::self(At at) {
  if (env_.self != nullptr) return env_.self;
  const Formulas f = definitions_.at(at);
  const Type* type = typing_.signature.receiver;
  const Variant& object = definitions_.encoding().variants(type)[0];
  Terms fields;
  for (const Field& field : object.fields) fields.push_back(env_.read(f, field.variable));
  return definitions_.encoding().construct(f, type, object.name, fields);
}

Term Expressions::receiver(const Meaning& meaning, At at) {
  return meaning.receiver != nullptr ? value(*meaning.receiver) : self(at);
}

Term Expressions::reference(const Expr& expr) {
  const Formulas f = at(expr);
  const Meaning& meaning = typing_.meaning(expr);
  const auto receiver_type = [&] {
    return meaning.receiver != nullptr ? typing_.type(*meaning.receiver) : typing_.signature.receiver;
  };
  switch (meaning.kind) {
    case Meaning::Kind::kVariable: return env_.read(f, meaning.variable);
    case Meaning::Kind::kField: return f.field(receiver(meaning, expr.at), expr.text);
    case Meaning::Kind::kComponent: return f.component(receiver(meaning, expr.at), std::stoul(expr.text));
    case Meaning::Kind::kMapView: return Operators(f, receiver_type()).view(receiver(meaning, expr.at), expr.text);
    case Meaning::Kind::kDiscriminator: {
      const std::string variant = expr.text.substr(0, expr.text.size() - 1);
      return definitions_.encoding().is_variant(f, receiver_type(), variant, receiver(meaning, expr.at));
    }
    case Meaning::Kind::kInvocation: {
      const Type& arrow = plain(typing_.type(expr[0]));
      Terms parts{operator_value(expr[0])};
      for (size_t i = 1; i < expr.args.size(); ++i) {
        parts.push_back(is_function(arrow.args[i - 1]) ? operator_value(expr[i]) : value(expr[i]));
      }
      return f(Op::kInvoke, parts);
    }
    default: return use(expr, meaning);
  }
}

Term Expressions::use(const Expr& expr, const Meaning& meaning) {
  const Instance& instance = meaning.instance;
  if (typing_.method_called(expr) != nullptr) {
    refuse(expr.at, instance.decl().name + " is not a function, so its call has to be a statement of its own");
  }
  const Terms given = arguments(meaning, expr.at);
  if (instance.entity->is(Entity::Kind::kVariant)) {
    return definitions_.encoding().construct(at(expr), typing_.type(expr), instance.decl().name, given);
  }
  const Definition& callee = definitions_.of(instance);
  const Term call = definitions_.builder().call(callee.function, expr.at, given);
  if (env_.own_call != nullptr && ir::alike(call, env_.own_call)) return env_.result;
  check_preconditions(callee, given, expr.at);
  return call;
}

Terms Expressions::arguments(const Meaning& call, At at) {
  const Entity& callee = *call.instance.entity;
  Terms result;
  if (callee.has_receiver() && !callee.is(Entity::Kind::kConstructor)) result.push_back(receiver(call, at));
  // A type argument that is inferred as `nat` might as well be `int`, so it demands nothing.
  Instance lenient = call.instance;
  for (const Type*& arg : lenient.args) arg = definitions_.table().widened(arg);
  const Types parameters = definitions_.table().signature(lenient).parameters;
  const size_t first = result.size();
  for (size_t i = 0; i < call.arguments.size(); ++i) {
    if (callee.is(Entity::Kind::kVariant) && is_function(parameters[i])) {
      refuse(at, "a function cannot be stored in a datatype; use a map");
    }
    result.push_back(call.arguments[i] == nullptr ? nullptr : value_as(*call.arguments[i], parameters[i]));
  }
  for (size_t i = 0; i < call.arguments.size(); ++i) {
    if (call.arguments[i] != nullptr) continue;
    const Typing& typing = definitions_.typings().of(call.instance);
    Env env = Env::entering(typing, result);
    std::erase_if(env.slots, [](const Env::Slot& slot) { return slot.value == nullptr; });
    result[first + i] = closed(definitions_, typing, env, *callee.decl->parameters[i]->default_value);
  }
  return result;
}

void Expressions::check_preconditions(const Definition& callee, const Terms& arguments, At at) {
  const Substitution substitution = pair_up(callee.function->parameters, arguments);
  for (const Term precondition : callee.preconditions) {
    const Term condition = is_check(precondition) ? precondition->args[0] : precondition;
    check(definitions_.at(at), substitute(definitions_.builder(), condition, substitution),
          "this call violates the precondition of " + callee.typing->instance.decl().name + " at " +
              precondition->at->file + ":" + std::to_string(precondition->at->line));
  }
}

Term Expressions::operator_value(const Expr& expr) {
  const Formulas f = at(expr);
  const Meaning& meaning = typing_.meaning(expr);
  if (meaning.kind == Meaning::Kind::kVariable) return env_.read(f, meaning.variable);
  if (expr.kind == Expr::Kind::kLambda) {
    Locals parameters;
    Env env = env_;
    for (const ast::Variable* parameter : expr.binders) {
      parameters.push_back(f.builder().local(parameter->name, parameter->at));
      env = env.with(parameter, f.ref(parameters.back()));
    }
    return f.builder().bind(Op::kLambda, expr.at, parameters, {closed(expr.args[0], env)});
  }
  const Entity* entity = meaning.instance.entity;
  const Terms first = entity != nullptr && entity->has_receiver() ? Terms{receiver(meaning, expr.at)} : Terms{};
  if (meaning.kind == Meaning::Kind::kFunctionValue) {
    const Definition& callee = definitions_.of(meaning.instance);
    const Term plain_call = as_operator(f, callee.function, first);
    Expressions inside(definitions_, typing_, env_);
    inside.check_preconditions(callee, plain_call->body()->args, expr.at);
    const bool is_predicate = plain(callee.typing->signature.results[0]).is(Type::Kind::kBool);
    return ir::with_args(f.builder(), plain_call, {f.after(inside.checks_, plain_call->body(), is_predicate)});
  }
  if (entity != nullptr && entity->is(Entity::Kind::kConst)) {
    if (const config::Constant* line = definitions_.settings().binding(*entity)) {
      return definitions_.configured(*line, typing_.type(expr));
    }
    if (entity->decl->value == nullptr) {
      refuse_config(expr.at,
                    entity->name() + " has no value; add `CONSTANT " + entity->name() + " <- F` to the configuration");
    }
    const Typing& typing = definitions_.typings().of(meaning.instance);
    return Expressions(definitions_, typing, Env::entering(typing, first)).operator_value(*entity->decl->value);
  }
  refuse(expr.at, "a function value must be a lambda or a name; it cannot be computed or taken from data");
}

}  // namespace fairway::frontend::dafny
