// `f[x \in S] == e` may be recursive, and S infinite, so f[a] is a call of e and DOMAIN f is S: f is never built.
#include <algorithm>

#include "ir/passes/specialiser/specialiser.h"
#include "ir/walk.h"

namespace fairway::ir::specialiser {
namespace {

// Whether a body is a function that is written out, in some case at least.
bool writes_function(const Expr* body) {
  if (body->op == Op::kIf) return writes_function(body->args[1]) || writes_function(body->args[2]);
  return body->op == Op::kFunction ||
         ((body->op == Op::kLet || body->op == Op::kDefine) && writes_function(body->body()));
}

}  // namespace

// Of a kApply or kDomain. Null if its function is not written out.
const Expr* Specialiser::apply_pointwise(const Expr* expr, Place place) {
  Definition definition{};
  Exprs args;
  if (!find_function(expr, place, definition, args)) return nullptr;

  // A constant function that folds is a table, and better looked up.
  const Expr* whole = expr->args[0];
  while (whole->op == Op::kApply) whole = whole->args[0];
  const Binding* binding = whole->op == Op::kRef ? resolved(find(place.scope, whole->local)) : nullptr;
  const bool is_being_defined =
      (binding != nullptr && (binding->shared[0].in_progress || binding->shared[1].in_progress)) ||
      std::any_of(in_progress_.begin(), in_progress_.end(),
                  [&](const auto& each) { return each.second->at == definition.at; });
  if (!is_being_defined && whole->args.empty() && translate(whole, place)->is_literal()) return nullptr;
  return apply(definition, args, expr->at, place, false);
}

// Gives the definition that computes the expression, a name or a part of one, and the arguments to call it with.
bool Specialiser::find_function(const Expr* expr, Place place, Definition& definition, Exprs& args) {
  if (expr->op == Op::kCall) {
    definition = definition_of(expr->callee);
    args = expr->args;
    return true;
  }
  if (expr->op == Op::kRef) {
    const Binding* binding = resolved(find(place.scope, expr->local));
    if (binding == nullptr || binding->source == nullptr) return false;
    definition = {nullptr, binding->name->name, binding->name->at, {}, binding->source, binding->scope};
    return true;
  }
  if ((expr->op != Op::kApply && expr->op != Op::kDomain) || !find_function(expr->args[0], place, definition, args))
    return false;
  if (!writes_function(definition.body)) return false;
  Part& part = parts_[{definition.body, expr->op}];
  if (part.body == nullptr) {
    if (expr->op == Op::kApply) part.key = builder_.local("key", definition.at);
    part.body = part_of(definition.body, part.key, definition.name);
  }
  definition.identity = definition.body = part.body;
  if (expr->op == Op::kApply) {
    definition.parameters.push_back(part.key);
    args.push_back(expr->args[1]);
  }
  return true;
}

// Source for the body's value at the key, or for its domain if there is no key.
const Expr* Specialiser::part_of(const Expr* body, const Local* key, const std::string& name) {
  const At at = body->at;
  if (body->op == Op::kFail) return body;
  if (!writes_function(body)) {
    return key != nullptr ? builder_.make(Op::kApply, at, {body, builder_.ref(key)})
                          : builder_.make(Op::kDomain, at, {body});
  }
  if (body->op != Op::kFunction) {
    Exprs args = body->args;
    args.back() = part_of(args.back(), key, name);
    if (body->op == Op::kIf) args[1] = part_of(args[1], key, name);
    return with_args(builder_, body, std::move(args));
  }
  if (key == nullptr) return body->args[0];
  const Expr* argument = builder_.ref(key);
  const Expr* outside = builder_.fail(at, name + " is applied outside its domain, to", {argument});
  const Expr* value = builder_.let(body->binder(), argument, body->body());
  return builder_.make(Op::kIf, at, {builder_.make(Op::kIn, at, {argument, body->args[0]}), value, outside});
}

}  // namespace fairway::ir::specialiser
