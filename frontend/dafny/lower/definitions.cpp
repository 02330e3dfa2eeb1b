// Functions and constants: their bodies, their configured values and their postconditions.
#include "frontend/dafny/lower/definitions.h"

#include <algorithm>

#include "frontend/dafny/lower/boundedness.h"
#include "frontend/dafny/lower/computed_types.h"
#include "frontend/dafny/lower/expressions.h"
#include "frontend/dafny/lower/statements.h"
#include "ir/walk.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;

Env parameter_env(const Formulas& f, const Definition& definition) {
  return Env::entering(*definition.typing, f.refs(definition.function->parameters)).knowing(definition.preconditions);
}

}  // namespace

Definitions::Definitions(const Program& program, const config::Config& config, ir::Builder& builder,
                         ir::Diagnostics& diagnostics, Substitutes substitutes)
    : builder_(builder),
      diagnostics_(diagnostics),
      substitutes_(std::move(substitutes)),
      settings_(config, program, builder),
      sharing_(typings_, program, config),
      encoding_(builder, typings_.table(), settings_, sharing_),
      omissions_(diagnostics) {
  omissions_.warn(Unchecked::kIdentity, sharing_.first_unknown_identity());
  for (const config::TypeValues& line : config.types) {
    if (!line.replacement) continue;
    settings_.set_computed(line, compute_type(*this, program, line));
    encoding_.refresh_values();
  }
}

const Definition* Definitions::find(const ir::Function* function) const {
  const auto found = by_function_.find(function);
  return found == by_function_.end() ? nullptr : found->second;
}

void Definitions::declare(const Instance& instance, Definition& definition) {
  const ast::Decl& decl = instance.decl();
  const Typing& typing = typings_.of(instance);
  Locals parameters;
  if (takes_this(typing)) parameters.push_back(builder_.local("this", decl.at));
  for (size_t i = 0; i < typing.signature.parameters.size(); ++i) {
    parameters.push_back(builder_.local(decl.parameters[i]->name, decl.parameters[i]->at));
  }
  if (decl.is_twostate || sharing_.takes_heap(typing.signature)) parameters.push_back(builder_.local("heap", decl.at));
  if (decl.is_twostate)
    parameters.insert(parameters.end(), {builder_.local("old(this)", decl.at), builder_.local("old(heap)", decl.at)});
  if (decl.kind != Entity::Kind::kLemma) omissions_.warn(Unchecked::kDecreases, decl.decreases);
  omissions_.warn(Unchecked::kWitness, decl.witness);
  definition.typing = &typing;
  definition.function = builder_.function(instance.entity->qualified_name(), decl.at, std::move(parameters));
  definition.function->names_action = false;
  for (const ast::Expr* clause : decl.preconditions) {
    const Term condition = Expressions::closed(*this, typing, parameter_env(at(decl.at), definition), *clause);
    std::ranges::copy(conjuncts(condition), std::back_inserter(definition.preconditions));
  }
}

Definition Definitions::heading(const Instance& instance) {
  Definition definition;
  declare(instance, definition);
  return definition;
}

const Definition& Definitions::of(const Instance& instance) {
  const auto [place, is_new] = definitions_.try_emplace(instance.key());
  Definition& definition = place->second;
  if (definition.refusal) throw Refusal(*definition.refusal);
  if (!is_new) return definition;
  try {
    declare(instance, definition);
    by_function_[definition.function] = &definition;
    const bool is_method = instance.decl().kind > Entity::Kind::kFunction;
    definition.function->body = is_method ? method_function_body(*this, definition) : function_body(definition);
    if (const config::Constant* line = is_method ? nullptr : settings_.binding(*instance.entity)) {
      assume_specification(definition, *line);
    }
  } catch (const Refusal& refusal) {
    definition.refusal = refusal;
    if (definition.function != nullptr) definition.function->body = at(instance.decl().at).fail(refusal.what());
    throw;
  }
  return definition;
}

Term Definitions::function_body(const Definition& definition) {
  const Typing& typing = *definition.typing;
  const Entity& entity = *typing.instance.entity;
  const ast::Decl& decl = *entity.decl;
  const Formulas f = at(decl.at);
  if (is_function(typing.signature.results[0])) refuse(decl.at, "a function cannot give a function as its result");
  if (const config::Constant* line = entity.is_type() ? nullptr : settings_.binding(entity)) {
    const Term body = bound_body(definition, *line);
    return definition.function->parameters.empty() ? body : checked_result(definition, body, false);
  }
  if (entity.is_type()) {
    const Term condition = Expressions::closed(*this, typing, parameter_env(f, definition), *decl.value);
    return yielding_to_type(f, table().declared(typing.instance), f.ref(definition.function->parameters[0]), condition);
  }
  if (decl.value != nullptr) {
    return checked_result(definition, Expressions::closed(*this, typing, parameter_env(f, definition), *decl.value),
                          true);
  }
  if (const Term given = substitutes_ ? substitutes_(entity, f.refs(definition.function->parameters)) : nullptr)
    return given;
  refuse_config(decl.at, decl.name + " has no value; add to the configuration `CONSTANT " + decl.name +
                             " = ...` with an expression, or with `*` for every value that the model allows");
}

Term Definitions::bound_body(const Definition& definition, const config::Constant& line) {
  const Signature& signature = definition.typing->signature;
  if (signature.parameters.empty()) return configured(line, signature.results[0]);
  if (line.is_open) return open_function(definition, line);
  if (line.value) return configured(line, signature.results[0]);
  Types parts = signature.parameters;
  parts.push_back(signature.results[0]);
  const Formulas f = at(line.name.at);
  Terms call = f.refs(definition.function->parameters);
  if (signature.receiver != nullptr) call.erase(call.begin());
  call.resize(signature.parameters.size());
  call.insert(call.begin(), configured(line, table().make(Type::Kind::kArrow, parts)));
  return f(Op::kInvoke, call);
}

Term Definitions::configured(const config::Constant& line, const Type* type) {
  if (!line.arguments.empty() || line.module) {
    refuse_config(line.name.at, "a Dafny model takes `CONSTANT name = value` or `CONSTANT name <- F`");
  }
  const Formulas f = at(line.name.at);
  if (line.is_open) return open_constant(line.name.text, line.name.at, type);
  if (line.value) return builder_.literal(settings_.value(*line.value, type), line.value->at);
  const Entity& entity = settings_.declaration(*line.replacement);
  const Instance instance = table().instantiate(entity);
  const Signature signature = typings_.signature(instance);
  const bool is_nullary = entity.is(Entity::Kind::kVariant) && signature.parameters.empty();
  if (entity.has_receiver() || !(is_nullary || entity.is(Entity::Kind::kFunction) || entity.is(Entity::Kind::kConst))) {
    refuse_config(line.replacement->at, entity.name() + " must be a function or a constant that needs no object");
  }
  Types parts = signature.parameters;
  parts.push_back(signature.results[0]);
  const Type* given = parts.size() > 1 || is_function(type) ? table().make(Type::Kind::kArrow, parts) : parts[0];
  if (!unify(given, type)) {
    refuse_config(line.replacement->at, entity.name() + " has the type " + to_text(given) + ", but " + line.name.text +
                                            " has the type " + to_text(type));
  }
  if (is_nullary) return f.string(entity.name());
  const ir::Function* function = of(instance).function;
  const Terms no_heap(function->parameters.size() - signature.parameters.size(),
                      f.fail("a function that the configuration gives cannot read an object"));
  return is_function(type) ? as_operator(f, function, {}, no_heap) : builder_.call(function, f.at(), no_heap);
}

Term Definitions::parameter_value(const config::Constant& line, const Type* type) {
  const Term value = configured(line, type);
  const std::string name = "the type of " + line.name.text;
  const Term typed = demand(at(line.name.at), type, value);
  if (typed != nullptr && std::ranges::count(assumptions_, name, &ir::Claim::name) == 0) {
    assumptions_.push_back({name, typed, line.name.at});
  }
  return value;
}

void Definitions::assume_specification(const Definition& definition, const config::Constant& line) {
  const Typing& typing = *definition.typing;
  if (!definition.function->parameters.empty()) return;
  const ast::Decl& decl = typing.instance.decl();
  const Formulas f = at(line.name.at);
  const Term value = builder_.call(definition.function, f.at(), {});
  const Env env = decl.results.empty() ? Env{} : Env{}.with(decl.results[0], value);
  if (const Term typed = demand(f, typing.signature.results[0], value)) {
    assumptions_.push_back({"the type of " + decl.name, typed, f.at()});
  }
  for (const ast::Expr* clause : decl.postconditions) {
    const Term holds = if_computable(clause->at, [&] { return Expressions::closed(*this, typing, env, *clause); });
    if (holds != nullptr) assumptions_.push_back({"the postcondition of " + decl.name, holds, clause->at});
  }
}

Terms Definitions::postconditions(const Definition& definition, Term result) {
  const Typing& typing = *definition.typing;
  const ast::Decl& decl = typing.instance.decl();
  const Formulas f = at(decl.at);
  Env env = parameter_env(f, definition);
  env.result = result;
  env.own_call = builder_.call(definition.function, decl.at, f.refs(definition.function->parameters));
  if (!decl.results.empty()) env = env.with(decl.results[0], result);
  Terms checks;
  for (const ast::Expr* clause : decl.postconditions) {
    const Term holds = if_computable(clause->at, [&] { return Expressions::closed(*this, typing, env, *clause); });
    if (holds != nullptr)
      checks.push_back(at(clause->at).assertion(holds, "a postcondition of " + decl.name + " does not hold"));
  }
  return checks;
}

/// `is_own` if the body is the declaration's, and not the configuration's.
Term Definitions::checked_result(const Definition& definition, Term body, bool is_own) {
  const Typing& typing = *definition.typing;
  const ast::Decl& decl = typing.instance.decl();
  const Type* type = typing.signature.results[0];
  const Formulas f = at(decl.at);
  if (plain(type).is(Type::Kind::kBool)) {
    // A predicate stays a conjunction, for the solver: the checks for false come in front, and those for true behind.
    Terms parts;
    for (const Term check : postconditions(definition, f.boolean(false))) {
      const Term holds = check->args[0];
      if (holds->op == Op::kImplies && holds->args[0]->is(kFalse)) continue;
      parts.push_back(at(check->at)(Op::kAssert, {f.any({holds, substitute(builder_, body, {})}), check->args[1]}));
    }
    parts.push_back(body);
    std::ranges::copy(postconditions(definition, f.boolean(true)), std::back_inserter(parts));
    return f.all(parts);
  }
  const ir::Local* local = builder_.local(decl.results.empty() ? "result" : decl.results[0]->name, decl.at);
  Terms checks;
  if (has_demand(type) && !(is_own && conforms(typing, *decl.value, type))) {
    checks.push_back(
        f.assertion(demand(f, type, f.ref(local)), "the result of " + decl.name + " is not a " + to_text(type)));
  }
  if (is_own && sharing_.is_reference(type) && !is_nullable(type) && is_nullable(typing.type(*decl.value)))
    checks.push_back(
        f.assertion(f(Op::kNot, {f.equal(f.ref(local), Heap::null(f))}), "the result of " + decl.name + " is null"));
  std::ranges::copy(postconditions(definition, f.ref(local)), std::back_inserter(checks));
  return checks.empty() ? body : builder_.let(local, body, f.after(checks, f.ref(local), false));
}

Term Definitions::if_computable(At at, const std::function<Term()>& lower) {
  ir::Diagnostics ignored;
  Term condition = nullptr;
  attempt(ignored, [&] { condition = lower(); });
  // A function that is still without a body is the one that the condition stands in, or calls it.
  if (!may_need_bounds(condition, Listed::kFinite)) return condition;
  omissions_.warn(Unchecked::kUnboundedCondition, at);
  return nullptr;
}

}  // namespace fairway::frontend::dafny
