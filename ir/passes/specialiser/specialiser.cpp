// The walk itself, and names: variables, binders and definitions.
#include "ir/passes/specialiser/specialiser.h"

#include <algorithm>
#include <utility>

#include "ir/natives.h"
#include "ir/walk.h"

namespace fairway::ir::specialiser {

Specialiser::Specialiser(const std::vector<const Local*>& variables, Simplifier& simplifier, Diagnostics& diagnostics)
    : simplifier_(simplifier), builder_(simplifier.builder()), diagnostics_(diagnostics), variables_(variables) {
  start_.now = &frames_.emplace_back();
  start_.now->level = builder_.ref(builder_.local("level", nullptr));
  start_.next = new_frame(variables, "'", level_after(*start_.now));
  for (const Local* variable : variables) start_.now->locals[variable] = variable;
  start_.now->in_order = variables;
  beyond_ = new_frame(variables, "''", level_after(*start_.next));
}

const Expr* Specialiser::root(const Expr* expr) { return bind_level(translate(expr, {nullptr, start_})); }

// Functions take the level as a parameter, so only a root has to ask the search for it.
const Expr* Specialiser::bind_level(const Expr* residual) {
  if (!residual->reads(start_.now->level->local)) return residual;
  if (residual->op == Op::kRef) return builder_.native("search_level", residual->at, {});
  return map_args(builder_, residual, [this](const Expr* arg) { return bind_level(arg); });
}

const Expr* Specialiser::translate(const Expr* expr, Place place) {
  switch (expr->op) {
    case Op::kLiteral: return expr;
    case Op::kRef: return reference(expr, place);
    case Op::kMapped:
      ++place.moment.now->reads;
      if (place.moment.now->locals.contains(expr->local)) return variable(expr->local, expr->at, place.moment.now);
      return translate(expr->args[0], place);
    case Op::kNative:
      if (expr->native->name != "search_level") return translate_children(expr, place);
      ++place.moment.now->reads;
      return place.moment.now->level;
    case Op::kLet:
    case Op::kDefine: return define(expr, place);
    case Op::kCall: return noted(expr, call(expr, place));
    case Op::kExists: return noted(expr, translate_children(expr, place));
    case Op::kInvoke: return invoke(expr, place);
    case Op::kLambda:
      if (expr->binders.empty()) return translate(expr->body(), place);
      return builder_.fail(expr->at, "an operator is used as a value here; apply it to arguments");
    case Op::kApply:
    case Op::kDomain: {
      const Expr* applied = apply_pointwise(expr, place);
      return applied != nullptr ? applied : translate_children(expr, place);
    }
    case Op::kPrime:
    case Op::kUnchanged:
    case Op::kEnabled:
    case Op::kCompose:
    case Op::kSquare:
    case Op::kAngle:
    case Op::kWeakFair:
    case Op::kStrongFair: return action(expr, place);
    default: return translate_children(expr, place);
  }
}

const Expr* Specialiser::noted(const Expr* source, const Expr* residual) {
  if (!residual->is(Value::boolean(false))) possible_.insert(source);
  return residual;
}

const Expr* Specialiser::translate_children(const Expr* expr, Place place) {
  Expr node = *expr;
  Place within = place;
  for (const Local*& binder : node.binders) {
    const Local* residual = builder_.copy(binder);
    rigid_.insert(residual);
    within.scope = extend(within.scope, binder, new_binding({.name = binder, .value = builder_.ref(residual)}));
    binder = residual;
  }
  return simplifier_.rebuild(std::move(node),
                             [&](size_t i) { return translate(expr->args[i], expr->binds_in(i) ? within : place); });
}

const Expr* Specialiser::variable(const Local* name, At at, Frame* frame) {
  ++frame->reads;
  if (frame == beyond_) diagnostics_.error(at, name->name + " is primed twice here; only one step ahead can be read");
  return builder_.ref(frame->locals.at(name), at);
}

const Expr* Specialiser::reference(const Expr* expr, Place place) {
  Binding* binding = find(place.scope, expr->local);
  if (binding == nullptr) return variable(expr->local, expr->at, place.moment.now);
  const Expr* residual = use(*binding, place.moment);
  return residual->op == Op::kRef ? builder_.ref(residual->local, expr->at) : residual;
}

const Expr* Specialiser::use(Binding& binding, Moment moment) {
  if (binding.value != nullptr) {
    if (binding.parameter_of != nullptr) {
      ++parameter_reads_;
      // The caller notices, and tries again.
      if (moment != binding.home) by_name_.emplace(binding.parameter_of, binding.name);
    }
    return binding.value;
  }
  if (binding.shared[0].in_progress || binding.shared[1].in_progress) {
    return builder_.fail(binding.source->at, binding.name->name + " is defined in terms of itself");
  }
  const size_t step = moment == primed(binding.home) && moment != binding.home ? 1 : 0;
  const Binding::Shared& shared = share(binding, step);
  const bool same_now = moment.now == binding.home.now || !(shared.reads.now || shared.reads.parameter);
  const bool same_next = moment.next == binding.home.next || !(shared.reads.next || shared.reads.parameter);
  if (step == 0 && !(same_now && same_next)) return translate(binding.source, {binding.scope, moment});
  repeat(shared.reads, moment);
  return shared.use;
}

const Binding::Shared& Specialiser::share(Binding& binding, size_t step) {
  Binding::Shared& shared = binding.shared[step];
  if (shared.use != nullptr) return shared;
  const Moment moment = step == 0 ? binding.home : primed(binding.home);
  shared.in_progress = true;
  shared.use = watching(moment, shared.reads, [&] { return translate(binding.source, {binding.scope, moment}); });
  shared.in_progress = false;
  if (is_cheap(shared.use) || simplifier_.is_better_described(shared.use) || shared.use->temporal) return shared;
  shared.local = builder_.local(binding.name->name + (step == 0 ? "" : "'"), binding.name->at, binding.name->type);
  if (is_rigid(shared.use)) rigid_.insert(shared.local);
  shared.definition = std::exchange(shared.use, builder_.ref(shared.local));
  return shared;
}

void Specialiser::repeat(Reads reads, Moment moment) {
  moment.now->reads += reads.now ? 1 : 0;
  moment.next->reads += reads.next ? 1 : 0;
  parameter_reads_ += reads.parameter ? 1 : 0;
}

const Expr* Specialiser::define(const Expr* expr, Place place) {
  std::vector<Binding*> bindings;
  const Scope* within = place.scope;
  for (size_t i = 0; i < expr->binders.size(); ++i) {
    bindings.push_back(
        new_binding({.name = expr->binders[i], .source = expr->args[i], .scope = place.scope, .home = place.moment}));
    within = extend(within, expr->binders[i], bindings.back());
  }
  if (expr->op == Op::kDefine) {
    for (Binding* binding : bindings) binding->scope = within;
  }
  return close(bindings, translate(expr->body(), {within, place.moment}));
}

// Puts the shared translations around the code that uses them.
const Expr* Specialiser::close(const std::vector<Binding*>& bindings, const Expr* body) {
  // A definition gets its local after those that it reads, so the youngest goes innermost.
  std::vector<const Binding::Shared*> used;
  for (const Binding* binding : bindings) {
    for (const Binding::Shared& shared : binding->shared) {
      if (shared.local != nullptr) used.push_back(&shared);
    }
  }
  std::sort(used.begin(), used.end(), [](const auto* a, const auto* b) { return a->local->id > b->local->id; });
  for (const Binding::Shared* shared : used) body = simplifier_.let(shared->local, shared->definition, body);
  return body;
}

const Scope* Specialiser::extend(const Scope* scope, const Local* name, Binding* binding) {
  return &scopes_.emplace_back(Scope{name, binding, scope});
}

Binding* find(const Scope* scope, const Local* name) {
  for (; scope != nullptr; scope = scope->outer) {
    if (scope->name == name) return scope->binding;
  }
  return nullptr;
}

bool Specialiser::is_rigid(const Expr* residual) const {
  return std::all_of(residual->free.begin(), residual->free.end(),
                     [&](const Local* local) { return rigid_.contains(local); });
}

}  // namespace fairway::ir::specialiser
