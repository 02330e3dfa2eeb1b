// Functions and constants: their bodies, their configured values and their postconditions.
#include "frontend/dafny/lower/definitions.h"

#include <algorithm>

#include "frontend/dafny/lower/expressions.h"
#include "frontend/dafny/lower/statements.h"
#include "ir/walk.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;

Env parameter_env(const Formulas& f, const Definition& definition) {
  return Env::entering(*definition.typing, f.refs(definition.function->parameters)).knowing(definition.preconditions);
}

bool is_evidently_bounded(const ir::Local* binder, Term condition) {
  bool below = false;
  bool above = false;
  for (const Term conjunct : conjuncts(condition)) {
    if (conjunct->args.size() != 2) continue;
    const bool left = conjunct->args[0]->is_ref(binder);
    const bool right = conjunct->args[1]->is_ref(binder);
    if ((conjunct->op == Op::kIn && left) || (conjunct->op == Op::kEqual && left != right)) return true;
    if (conjunct->op != Op::kLess && conjunct->op != Op::kLessEqual) continue;
    const bool other_is_known = !conjunct->args[left ? 1 : 0]->reads(binder);
    above = above || (left && other_is_known);
    below = below || (right && other_is_known);
  }
  return (below && above) || binder->type == nullptr || binder->type->kind == ir::Type::Kind::kBoolean;
}

bool may_need_bounds(Term term) {
  return term == nullptr || ir::any_node(term, [](Term node) {
           return (node->op == Op::kSolve || node->op == Op::kSolveAll) &&
                  !std::ranges::all_of(node->binders, [&](auto* x) { return is_evidently_bounded(x, node->args[0]); });
         });
}

}  // namespace

Definitions::Definitions(const Program& program, const config::Config& config, ir::Builder& builder,
                         ir::Diagnostics& diagnostics, Substitutes substitutes)
    : builder_(builder),
      diagnostics_(diagnostics),
      substitutes_(std::move(substitutes)),
      settings_(config, program, builder),
      encoding_(builder, typings_.table(), settings_) {}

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
    return bound_body(definition, *line);
  }
  if (decl.value != nullptr) {
    return checked_result(definition, Expressions::closed(*this, typing, parameter_env(f, definition), *decl.value));
  }
  if (const Term given = substitutes_ ? substitutes_(entity, f.refs(definition.function->parameters)) : nullptr)
    return given;
  const std::string replacement = "`CONSTANT " + decl.name + " <- F` for a function F that gives it";
  refuse_config(decl.at, decl.name + " has no value; add to the configuration " +
                             (typing.signature.parameters.empty() ? "`CONSTANT " + decl.name + " = ...`, or " : "") +
                             replacement);
}

Term Definitions::bound_body(const Definition& definition, const config::Constant& line) {
  const Signature& signature = definition.typing->signature;
  if (signature.parameters.empty()) return configured(line, signature.results[0]);
  Types parts = signature.parameters;
  parts.push_back(signature.results[0]);
  const Formulas f = at(line.name.at);
  Terms call = f.refs(definition.function->parameters);
  if (signature.receiver != nullptr) call.erase(call.begin());
  call.insert(call.begin(), configured(line, table().make(Type::Kind::kArrow, parts)));
  return f(Op::kInvoke, call);
}

Term Definitions::configured(const config::Constant& line, const Type* type) {
  if (!line.arguments.empty() || line.module) {
    refuse_config(line.name.at, "a Dafny model takes `CONSTANT name = value` or `CONSTANT name <- F`");
  }
  const Formulas f = at(line.name.at);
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
  return is_function(type) ? as_operator(f, function, {}) : builder_.call(function, f.at(), {});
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

/// A predicate's postcondition is checked where it is true, which keeps it a conjunction for the solver.
Term Definitions::checked_result(const Definition& definition, Term body) {
  const Typing& typing = *definition.typing;
  const ast::Decl& decl = typing.instance.decl();
  const Type* type = typing.signature.results[0];
  const Formulas f = at(decl.at);
  const bool is_predicate = plain(type).is(Type::Kind::kBool);
  const ir::Local* local = builder_.local(decl.results.empty() ? "result" : decl.results[0]->name, decl.at);
  Env env = parameter_env(f, definition);
  env.result = is_predicate ? f.boolean(true) : f.ref(local);
  env.own_call = builder_.call(definition.function, decl.at, f.refs(definition.function->parameters));
  if (!decl.results.empty()) env = env.with(decl.results[0], env.result);

  Terms checks;
  if (!is_predicate && has_demand(type) && !conforms(typing, *decl.value, type)) {
    checks.push_back(
        f.assertion(demand(f, type, env.result), "the result of " + decl.name + " is not a " + to_text(type)));
  }
  for (const ast::Expr* clause : decl.postconditions) {
    const Term holds = if_computable(clause->at, [&] { return Expressions::closed(*this, typing, env, *clause); });
    if (holds != nullptr)
      checks.push_back(at(clause->at).assertion(holds, "a postcondition of " + decl.name + " does not hold"));
  }
  if (checks.empty()) return body;
  return is_predicate ? f.all({body, f.all(checks)}) : builder_.let(local, body, f.after(checks, env.result, false));
}

Term Definitions::if_computable(At at, const std::function<Term()>& lower) {
  ir::Diagnostics ignored;
  Term condition = nullptr;
  attempt(ignored, [&] { condition = lower(); });
  // A function that is still without a body is the one that the condition stands in, or calls it.
  if (!may_need_bounds(condition) &&
      std::ranges::none_of(ir::reachable_functions({condition}), may_need_bounds, &ir::Function::body)) {
    return condition;
  }
  diagnostics_.note(at, "this condition is left to Dafny's verifier, since it may be unbounded or circular");
  return nullptr;
}

}  // namespace fairway::frontend::dafny
