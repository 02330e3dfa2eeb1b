// Calls: finding or making the residual function for a definition and its arguments.
#include <algorithm>

#include "ir/passes/specialiser/specialiser.h"
#include "ir/primitives.h"

namespace fairway::ir::specialiser {
namespace {

// Each level needs a function of its own if an argument by name grows with the recursion.
constexpr ptrdiff_t kMostInstancesOnStack = 100;

bool is_operator(const Expr* source) {
  return source != nullptr && source->op == Op::kLambda && !source->binders.empty();
}

}  // namespace

Definition definition_of(const Function* function) {
  return {function, function->name, function->at, function->parameters, function->body, nullptr};
}

Binding* resolved(Binding* binding) {
  while (binding != nullptr && binding->source != nullptr && binding->source->op == Op::kRef) {
    Binding* other = find(binding->scope, binding->source->local);
    if (other == nullptr || other == binding) break;
    binding = other;
  }
  return binding;
}

const Expr* Specialiser::call(const Expr* expr, Place place) {
  return apply(definition_of(expr->callee), expr->args, expr->at, place, expr->callee->names_action);
}

const Expr* Specialiser::invoke(const Expr* expr, Place place) {
  const Expr* lambda = expr->args[0];
  Definition definition{lambda, "lambda", lambda->at, {}, nullptr, place.scope};
  if (lambda->op == Op::kRef) {
    const Binding* binding = resolved(find(place.scope, lambda->local));
    if (binding == nullptr || binding->source == nullptr || binding->source->op != Op::kLambda) {
      diagnostics_.error(expr->at,
                         "which operator " + lambda->local->name + " stands for must be known before the run");
      return builder_.fail(expr->at, "unknown operator");
    }
    lambda = binding->source;
    definition = {lambda, binding->name->name, lambda->at, {}, nullptr, binding->scope};
  }
  definition.parameters = lambda->binders;
  definition.body = lambda->body();
  return apply(definition, {expr->args.begin() + 1, expr->args.end()}, expr->at, place, false);
}

const Expr* Specialiser::apply(const Definition& definition, const Exprs& args, At at, Place place, bool names_action) {
  std::vector<Binding*> temporaries;
  std::vector<Argument> arguments(args.size());
  const Instance* callee = nullptr;
  while (callee == nullptr) {
    for (size_t i = 0; i < args.size(); ++i) {
      arguments[i] = argument(definition, i, args[i], arguments[i].value, place, temporaries);
    }
    const auto same_definition = [&](const auto& each) { return each.first == definition.identity; };
    if (std::count_if(in_progress_.begin(), in_progress_.end(), same_definition) > kMostInstancesOnStack) {
      diagnostics_.error(at, definition.name +
                                 " passes itself a new operator, or a new expression to prime, at each level of its "
                                 "recursion; pass the same one on, or pass values");
    }
    if (diagnostics_.has_errors()) return builder_.fail(at, "refused");
    callee = instance(definition, arguments, place.moment);
  }
  Exprs values;
  for (const Argument& each : arguments) {
    if (each.closure == nullptr) values.push_back(each.value);
  }
  for (const Local* captured : callee->captures) values.push_back(builder_.ref(captured, at));
  const Expr* result = simplifier_.call(callee->function, at, std::move(values));
  if (args.empty() && result->is_literal()) builder_.name_constant(result->value, definition.name);
  return close(temporaries, names_action ? name_step(definition, arguments, result, at, place.moment) : result);
}

// `value` is the argument's translation, if an earlier attempt made it.
Specialiser::Argument Specialiser::argument(const Definition& definition, size_t index, const Expr* arg,
                                            const Expr* value, Place place, std::vector<Binding*>& temporaries) {
  const Local* parameter = definition.parameters[index];
  Binding* named = arg->op == Op::kRef ? resolved(find(place.scope, arg->local)) : nullptr;
  if (!is_operator(arg) && (named == nullptr || !is_operator(named->source))) {
    if (value == nullptr) value = translate(arg, place);
    const bool read_at_another_moment = by_name_.contains({definition.identity, parameter});
    const bool is_value = !is_unlistable(value) && !value->temporal && (!read_at_another_moment || is_rigid(value));
    if (is_value) return {.value = value, .rigid = read_at_another_moment};
  }
  // Passing the same binding on lets a recursion come back to the same instance.
  if (named != nullptr && named->source != nullptr) return {.closure = named, .value = value};
  temporaries.push_back(new_binding({.name = parameter, .source = arg, .scope = place.scope, .home = place.moment}));
  return {.closure = temporaries.back(), .value = value};
}

// Null if a parameter turns out to be needed by name.
const Specialiser::Instance* Specialiser::instance(const Definition& definition, const std::vector<Argument>& arguments,
                                                   Moment moment) {
  Key key = {nullptr, nullptr, definition.identity, definition.scope};
  for (const Argument& each : arguments) {
    key.push_back(each.closure != nullptr ? static_cast<const void*>(each.closure) : each.rigid ? &rigid_ : nullptr);
  }
  const auto key_for = [&](Reads reads) {
    key[0] = reads.now || reads.parameter ? moment.now : nullptr;
    key[1] = reads.next || reads.parameter ? moment.next : nullptr;
    return key;
  };
  for (const Reads reads : {Reads{}, Reads{.now = true}, Reads{.next = true}, Reads{.now = true, .next = true}}) {
    const auto known = instances_.find(key_for(reads));
    if (known == instances_.end()) continue;
    Instance* found = known->second;
    if (found->function->body == nullptr) found->called_itself = true;
    if (in_progress_.empty() || in_progress_.back().second != found) repeat(found->reads, moment);
    return found;
  }

  Instance& made = instance_store_.emplace_back();
  made.at = definition.at;
  made.reads = {.now = true, .next = true};
  const Key exact = key_for(made.reads);
  instances_[exact] = &made;
  in_progress_.emplace_back(definition.identity, &made);
  const bool filled = fill(made, definition, arguments, moment);
  in_progress_.pop_back();
  instances_.erase(exact);
  if (!filled) return nullptr;
  instance_log_.push_back(key_for(made.reads));
  return instances_[instance_log_.back()] = &made;
}

// What a recursive function captures is known only once its body is, and its own calls have to pass that: so again.
bool Specialiser::fill(Instance& instance, const Definition& definition, const std::vector<Argument>& arguments,
                       Moment moment) {
  const Scope* scope = definition.scope;
  std::vector<const Local*> declared;
  for (size_t i = 0; i < arguments.size(); ++i) {
    const Local* name = definition.parameters[i];
    Binding* binding = arguments[i].closure;
    if (binding == nullptr) {
      declared.push_back(builder_.copy(name));
      if (arguments[i].rigid) rigid_.insert(declared.back());
      binding = new_binding({.name = name, .value = builder_.ref(declared.back()), .home = moment});
      binding->parameter_of = arguments[i].rigid ? nullptr : definition.identity;
    }
    scope = extend(scope, name, binding);
  }
  const auto needs_name = [&](size_t i) {
    return arguments[i].closure == nullptr && !arguments[i].rigid &&
           by_name_.contains({definition.identity, definition.parameters[i]});
  };

  const size_t log_start = instance_log_.size();
  const uint64_t parameter_reads = parameter_reads_;
  while (true) {
    instance.function = builder_.function(definition.name, definition.at, declared);
    instance.function->parameters.insert(instance.function->parameters.end(), instance.captures.begin(),
                                         instance.captures.end());
    Reads reads;
    const Expr* body = watching(moment, reads, [&] { return translate(definition.body, {scope, moment}); });
    Locals captures = merged(instance.captures, body->free);
    for (const Local* parameter : declared) erase(captures, parameter);
    bool usable = true;
    for (size_t i = 0; i < arguments.size(); ++i) usable = usable && !needs_name(i);

    const bool stale = instance.called_itself && (!usable || captures != instance.captures);
    for (; stale && instance_log_.size() > log_start; instance_log_.pop_back()) instances_.erase(instance_log_.back());
    instance.captures = captures;
    if (!usable) return false;
    if (stale) continue;

    // Its own parameters tie it to no moment, and it can reach no others unless it is nested or has arguments by name.
    if (definition.scope == nullptr && declared.size() == arguments.size()) {
      reads.parameter = false;
      parameter_reads_ = parameter_reads;
    }
    instance.reads = reads;
    declared.insert(declared.end(), captures.begin(), captures.end());
    instance.function->parameters = declared;
    instance.function->body = body;
    return true;
  }
}

const Expr* Specialiser::name_step(const Definition& definition, const std::vector<Argument>& arguments,
                                   const Expr* step, At at, Moment moment) {
  const auto reads_next = [&](const Expr* expr) {
    return std::any_of(start_.next->in_order.begin(), start_.next->in_order.end(),
                       [&](const Local* next) { return expr->reads(next); });
  };
  if (moment != start_ || step->temporal || !reads_next(step) ||
      (step->op != Op::kCall && !is_predicate(step) && step->op != Op::kLet && step->op != Op::kIf)) {
    return step;
  }
  Exprs args;
  for (const Argument& each : arguments) {
    if (each.value != nullptr && !reads_next(each.value) && !is_unlistable(each.value)) args.push_back(each.value);
  }
  args.push_back(step);
  return builder_.make({.op = Op::kNamed,
                        .at = definition.at != nullptr ? definition.at : at,
                        .args = std::move(args),
                        .text = builder_.keep(definition.name)});
}

}  // namespace fairway::ir::specialiser
