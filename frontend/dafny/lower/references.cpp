// Names, members and calls.
#include <algorithm>

#include "frontend/dafny/lower/bit_vectors.h"
#include "frontend/dafny/lower/operators.h"
#include "frontend/dafny/lower/statements.h"
#include "ir/walk.h"

namespace fairway::frontend::dafny {

using ast::Expr;
using ir::Op;

Term as_operator(const Formulas& f, const ir::Function* function, Terms first, const Terms& last) {
  Locals parameters;
  for (size_t i = first.size(); i + last.size() < function->parameters.size(); ++i) {
    parameters.push_back(f.builder().copy(function->parameters[i]));
    first.push_back(f.ref(parameters.back()));
  }
  first.insert(first.end(), last.begin(), last.end());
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
  return meaning.receiver != nullptr ? object(*meaning.receiver) : self(at);
}

Term Expressions::reference(const Expr& expr) {
  const Formulas f = at(expr);
  const Meaning& meaning = typing_.meaning(expr);
  const auto receiver_type = [&] {
    return meaning.receiver != nullptr ? typing_.type(*meaning.receiver) : typing_.signature.receiver;
  };
  switch (meaning.kind) {
    case Meaning::Kind::kVariable: return env_.read(f, meaning.variable);
    case Meaning::Kind::kField: return field(expr, meaning);
    case Meaning::Kind::kComponent: {
      const Term tuple = receiver(meaning, expr.at);
      if (tuple->op == Op::kTuple) may_go_unused(tuple);
      return f.component(tuple, std::stoul(expr.text));
    }
    case Meaning::Kind::kLength: {
      const std::string dimension = "0" + expr.text.substr(std::string_view("Length").size());
      return heap(expr.at).length(receiver(meaning, expr.at), receiver_type(), std::stoul(dimension));
    }
    case Meaning::Kind::kMapView: return Operators(f, receiver_type()).view(receiver(meaning, expr.at), expr.text);
    case Meaning::Kind::kDiscriminator: {
      const std::string variant = expr.text.substr(0, expr.text.size() - 1);
      return definitions_.encoding().is_variant(f, receiver_type(), variant, receiver(meaning, expr.at));
    }
    case Meaning::Kind::kInvocation: {
      const Type& arrow = plain(typing_.type(expr[0]));
      if (typing_.meaning(expr[0]).kind == Meaning::Kind::kRotation) {
        const Term places = value(expr[1]);
        check_shift(places, plain(arrow.args[1]).width, expr[1].at);
        return bit_operation(f, plain(arrow.args[1]).width, expr[0].text, value(expr[0][0]), places);
      }
      Terms parts{operator_value(expr[0])};
      for (size_t i = 1; i < expr.args.size(); ++i) {
        parts.push_back(value_as(expr[i], arrow.args[i - 1]));
        if (!is_function(arrow.args[i - 1])) may_go_unused(parts.back());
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
  const Terms given = arguments(expr);
  if (instance.entity->is(Entity::Kind::kVariant)) {
    // A caller that reads one field of a function's result may not compute the others.
    if (typing_.instance.entity->is(Entity::Kind::kFunction) &&
        !plain(typing_.signature.results[0]).is(Type::Kind::kBool)) {
      for (const Term field : given) may_go_unused(field);
    }
    return definitions_.encoding().construct(at(expr), typing_.type(expr), instance.decl().name, given);
  }
  const Definition& callee = definitions_.of(instance);
  const Term call = definitions_.builder().call(callee.function, expr.at, given);
  if (env_.own_call != nullptr && ir::alike(call, env_.own_call)) return env_.result;
  check_preconditions(callee, given, expr.at);
  check_implementation(instance, given, expr.at);
  for (const Expr* frame : instance.decl().reads) {
    const bool is_this = frame->kind == Expr::Kind::kThis ||
                         (frame->kind == Expr::Kind::kFieldFrame && (*frame)[0].kind == Expr::Kind::kThis);
    note_read(is_this ? meaning.receiver : &expr, is_this ? frame->text : "", expr.at);
  }
  for (size_t i = 0; i < given.size(); ++i) {
    const Term body = callee.function->body;
    if (given[i]->op == Op::kLambda || !definitions_.omissions().may_fail(given[i])) continue;
    if (body == nullptr || !surely_reads(body, callee.function->parameters[i], false)) may_go_unused(given[i]);
  }
  return call;
}

/// Runs a `by method` body beside its function, but not from within that body, where it would never end.
void Expressions::check_implementation(const Instance& function, const Terms& arguments, At at) {
  const Instance method{implementation_of(*function.entity), function.args};
  if (method.entity == nullptr) return;
  if (std::ranges::count(definitions_.typings().reached_from({method}), &typing_) > 0) return;
  const Formulas f = definitions_.at(at);
  const Term agrees = definitions_.if_computable(method.decl().at, [&] {
    const Definition heading = definitions_.heading(method);
    return for_its_checks(definitions_, heading, arguments, {}, nullptr);
  });
  if (agrees != nullptr) check(f, agrees, "the `by method` body does not agree with its function");
}

void Expressions::check_lemma_call(const ast::Stmt& stmt) {
  Omissions& omissions = definitions_.omissions();
  if (stmt.kind == ast::Stmt::Kind::kSkip)
    return omissions.warn(Unchecked::kProof, stmt.text.empty() ? nullptr : stmt.at);
  const Expr& call = *stmt.values[0];
  if (call[0].text.starts_with("reveal_")) return;
  const Instance* lemma = typing_.stand_in(stmt) == nullptr ? nullptr : typing_.method_called(call);
  Expressions inner(definitions_, typing_, env_);
  ir::Diagnostics ignored;
  const bool is_read = lemma != nullptr && attempt(ignored, [&] {
                         const Definition heading = definitions_.heading(*lemma);
                         inner.check_preconditions(heading, inner.arguments(call), call.at);
                       });
  if (!is_read) return omissions.warn(Unchecked::kUnreadableStatement, stmt.at);
  const ast::Stmt* proof = lemma->decl().body;
  if (!lemma->decl().postconditions.empty() || (proof != nullptr && !proof->body.empty()))
    omissions.warn(Unchecked::kLemma, stmt.at);
  for (const Term each : inner.checks_) {
    if (definitions_.if_computable(each->at, [&] { return each; }) != nullptr) checks_.push_back(each);
  }
}

/// What follows the `given` arguments.
Terms Expressions::hidden_arguments(const Instance& callee, const Terms& given, const std::string& label, At at) {
  if (callee.entity->is(Entity::Kind::kVariant)) return {};
  const Signature signature = definitions_.typings().signature(callee);
  if (!callee.decl().is_twostate)
    return definitions_.sharing().takes_heap(signature) ? Terms{heap(at).term()} : Terms{};
  Expressions before(definitions_, typing_, earlier(label, at));
  Term old_self = definitions_.at(at).boolean(false);
  if (signature.receiver != nullptr) {
    const bool changes = plain(signature.receiver).entity->is_mutable_class() &&
                         !definitions_.sharing().is_reference(signature.receiver);
    old_self = changes ? before.self(at) : given[0];
  }
  return {heap(at).term(), old_self, before.heap(at).term()};
}

Terms Expressions::arguments(const Expr& expr) {
  const Meaning& call = typing_.meaning(expr);
  const At at = expr.at;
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
  const Terms hidden = hidden_arguments(call.instance, result, expr.kind == Expr::Kind::kCall ? expr.text : "", at);
  result.insert(result.end(), hidden.begin(), hidden.end());
  for (size_t i = 0; i < call.arguments.size(); ++i) {
    if (call.arguments[i] != nullptr) continue;
    const Typing& typing = definitions_.typings().of(call.instance);
    Env env = Env::entering(typing, result);
    std::erase_if(env.slots, [](const Env::Slot& slot) { return slot.value == nullptr; });
    Expressions inner(definitions_, typing, env);
    const Term value = inner.value_as(*callee.decl->parameters[i]->default_value, parameters[i]);
    result[first + i] = definitions_.at(at).after(inner.checks_, value, false);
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
  if (meaning.kind == Meaning::Kind::kRequires) {
    // A function value checks its own precondition.
    Locals parameters;
    Terms call{operator_value(expr[0])};
    for (size_t i = 1; i < plain(typing_.type(expr)).args.size(); ++i)
      call.push_back(f.ref(parameters.emplace_back(f.builder().local("x", expr.at))));
    return f.builder().bind(Op::kLambda, expr.at, parameters, {f(Op::kDefined, {f(Op::kInvoke, call)})});
  }
  if (expr.kind == Expr::Kind::kLambda) {
    if (!expr.text.empty() && typing_.instance.decl().kind > Entity::Kind::kFunction &&
        !typing_.instance.decl().modifies.empty())
      refuse(expr.at, "a lambda with `reads` is not supported in a method that changes objects; use a function");
    Locals parameters;
    Env env = env_;
    for (const ast::Variable* parameter : expr.binders) {
      parameters.push_back(f.builder().local(parameter->name, parameter->at));
      env = env.with(parameter, f.ref(parameters.back()));
    }
    Expressions inside(definitions_, typing_, env);
    for (size_t i = 0; i < parameters.size(); ++i) {
      if (expr.binders[i]->type != nullptr)
        inside.check_type(f.ref(parameters[i]), typing_.type(expr.binders[i]), expr.binders[i]->at);
    }
    const Term body = inside.value(expr[0]);
    return f.builder().bind(Op::kLambda, expr.at, parameters,
                            {f.after(inside.checks_, body, plain(typing_.type(expr[0])).is(Type::Kind::kBool))});
  }
  const Entity* entity = meaning.instance.entity;
  const Terms first = entity != nullptr && entity->has_receiver() ? Terms{receiver(meaning, expr.at)} : Terms{};
  if (meaning.kind == Meaning::Kind::kFunctionValue) {
    const Definition& callee = definitions_.of(meaning.instance);
    const Term plain_call =
        as_operator(f, callee.function, first, hidden_arguments(meaning.instance, first, "", expr.at));
    Expressions inside(definitions_, typing_, env_);
    for (size_t i = 0; i < plain_call->binders.size() && meaning.instance.args.empty(); ++i)
      inside.check_type(f.ref(plain_call->binders[i]), callee.typing->signature.parameters[i], expr.at);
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
