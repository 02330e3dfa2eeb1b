#include "frontend/dafny/model/behaviour.h"

#include <algorithm>

#include "frontend/dafny/lower/boundedness.h"
#include "frontend/dafny/lower/effects.h"
#include "frontend/dafny/lower/overflow.h"
#include "frontend/dafny/lower/statements.h"
#include "frontend/dafny/model/computed_state.h"
#include "frontend/dafny/syntax/frames.h"
#include "runtime/report/suggestion.h"

namespace fairway::frontend::dafny {
namespace {

using Kind = Entity::Kind;

Instance closed_instance(TypeTable& table, const Entity& entity) {
  const Instance instance = table.instantiate(entity);
  for (const Type* arg : instance.args) close(arg, table.integer());
  return instance;
}

struct Parameter {
  std::string name;
  const Type* type;
};

/// Those that no CONSTANT line binds.
std::vector<Parameter> free_parameters(Definitions& definitions, const Instance& instance) {
  const Signature signature = definitions.table().signature(instance);
  std::vector<Parameter> result;
  if (signature.receiver != nullptr) result.push_back({"this", signature.receiver});
  for (size_t i = 0; i < signature.parameters.size(); ++i) {
    result.push_back({instance.decl().parameters[i]->name, signature.parameters[i]});
  }
  std::erase_if(result,
                [&](const Parameter& p) { return definitions.settings().parameter_binding(p.name) != nullptr; });
  return result;
}

/// One that takes an object can only come after another, unless there is no other.
Entities first_constructors(Definitions& definitions, const Entity& owner) {
  Entities all = owner.members_of(Kind::kConstructor);
  const auto needs_object = [&](const Entity* constructor) {
    return std::ranges::any_of(
        free_parameters(definitions, closed_instance(definitions.table(), *constructor)), [&](const Parameter& p) {
          return p.name != "this" && definitions.sharing().is_reference(p.type) && !is_nullable(p.type);
        });
  };
  if (std::ranges::all_of(all, needs_object)) return all;
  Entities result;
  for (const Entity* each : all) {
    if (!needs_object(each)) {
      result.push_back(each);
    } else {
      definitions.diagnostics().warning(each->decl->at,
                                        "this constructor gives no first state, since it takes an object");
    }
  }
  return result;
}

}  // namespace

Behaviour::Behaviour(Definitions& definitions, const Program& program, const config::Config& config)
    : definitions_(definitions) {
  if (config.init) {
    init_at_ = config.init->at;
    inits_ = {&definitions.settings().declaration(*config.init)};
  }
  if (config.next) {
    next_at_ = config.next->at;
    actions_ = {&definitions.settings().declaration(*config.next)};
  }
  if (config.class_name) {
    const Entity* owner =
        find_configured(program, *config.class_name, [](const Entity& e) { return e.is(Kind::kClass); });
    if (owner == nullptr)
      refuse_config(config.class_name->at, "the model has no class " + config.class_name->text +
                                               suggestion(config.class_name->text, program.names()));
    take_class(*owner, config.class_name->at);
  } else if (is_action(*actions_[0]) || (actions_[0]->decl->is_twostate && actions_[0]->has_receiver())) {
    take_class(*actions_[0]->parent, next_at_);
  } else {
    take_state_from(*actions_[0], next_at_);
  }
}

void Behaviour::take_class(const Entity& owner, At at) {
  require_supported(owner, at);
  if (inits_.empty()) {
    inits_ = first_constructors(definitions_, owner);
    init_at_ = at;
  }
  if (actions_.empty()) {
    for (const Entity* method : owner.members_of(Kind::kMethod)) {
      if (!method->has_receiver() && !method->decl->postconditions.empty())
        definitions_.omissions().warn(Unchecked::kStaticMethod, method->decl->at);
      if (!method->has_receiver()) continue;
      require_parsed(*method);
      if (!is_action(*method) && assigns_field(*method->decl))
        refuse(method->decl->at, method->name() + " assigns a field, but lacks `modifies this`");
    }
    actions_ = actions_of(owner);
    next_at_ = at;
  }
  if (inits_.empty())
    refuse_config(at, owner.name() + " has no constructor; add INIT with a method or predicate for the first state");
  if (actions_.empty())
    refuse_config(at, "no method of " + owner.name() + " says `modifies this`; name the steps with NEXT");
  const bool has_one_constructor =
      inits_.size() == 1 && inits_[0]->is(Kind::kConstructor) && !definitions_.sharing().is_shared(owner);
  state_.emplace(definitions_, definitions_.table().declared(closed_instance(definitions_.table(), owner)), "this",
                 owner.decl->at, has_one_constructor ? constant_fields(*inits_[0]) : std::map<std::string, Term>{});
}

/// The `const` fields that the constructor sets once and for all from configured values. Knowing them lets the passes
/// specialise the model, and gives fairness a constant range.
std::map<std::string, Term> Behaviour::constant_fields(const Entity& constructor) {
  std::map<std::string, Term> result;
  if (constructor.decl->body == nullptr || returns_early(*constructor.decl->body)) return result;
  const Typing& typing = definitions_.typings().of(closed_instance(definitions_.table(), constructor));
  Env env;
  for (const ast::Variable* parameter : constructor.decl->parameters) {
    const config::Constant* line = definitions_.settings().parameter_binding(parameter->name);
    if (line != nullptr) env = env.with(parameter, definitions_.configured(*line, typing.type(parameter)));
  }
  const Type* object = typing.signature.receiver;
  for (const ast::Variable* field : left_open(typing)) {
    const Entity& member = *constructor.parent->member(field->name);
    const config::Constant* line = member.is(Kind::kConst) ? definitions_.settings().binding(member) : nullptr;
    if (line == nullptr) continue;
    result[field->name] =
        definitions_.configured(*line, definitions_.encoding().variants(object)[0].field(field->name)->type);
  }
  for (const ast::Stmt* stmt : constructor.decl->body->body) {
    for (const ast::Variable* assigned : assigned_in(typing, *stmt)) result.erase(assigned->name);
    if (stmt->kind != ast::Stmt::Kind::kAssign) continue;
    for (size_t i = 0; i < stmt->targets.size() && stmt->values.size() == stmt->targets.size(); ++i) {
      const Meaning& target = typing.meaning(*stmt->targets[i]);
      const Entity* member =
          target.kind == Meaning::Kind::kField ? constructor.parent->member(target.variable->name) : nullptr;
      if (member == nullptr || !member->is(Kind::kConst) || member->decl->parameters[0] != target.variable) continue;
      ir::Diagnostics not_constant;
      attempt(not_constant, [&] {
        const Term value = Expressions::closed(definitions_, typing, env, *stmt->values[i]);
        result[target.variable->name] = value;
      });
    }
  }
  return result;
}

/// The state is what NEXT takes twice, or takes and returns; best of all, as `x` and `x'`.
void Behaviour::take_state_from(const Entity& next, At at) {
  const Instance instance = closed_instance(definitions_.table(), next);
  std::vector<Parameter> parts = free_parameters(definitions_, instance);
  const size_t inputs = parts.size();
  const Types results = definitions_.typings().signature(instance).results;
  const bool is_predicate = next.is(Kind::kFunction) && plain(results[0]).is(Type::Kind::kBool);
  for (size_t i = 0; i < results.size() && !is_predicate; ++i) {
    parts.push_back({i < next.decl->results.size() ? next.decl->results[i]->name : "", results[i]});
  }
  const Parameter* best = nullptr;
  int best_rank = -1;
  for (size_t i = 0; i < inputs; ++i) {
    for (size_t j = is_predicate ? i + 1 : inputs; j < parts.size(); ++j) {
      const int rank =
          (parts[j].name == parts[i].name + "'" ? 2 : 0) + (plain(parts[i].type).is(Type::Kind::kInt) ? 0 : 1);
      if (!alike(parts[i].type, parts[j].type) || rank <= best_rank) continue;
      best = &parts[i];
      best_rank = rank;
    }
  }
  if (best == nullptr) {
    refuse_config(at, "NEXT needs a predicate over two states, or a function or method from a state to a state; " +
                          next.name() + " is neither");
  }
  state_.emplace(definitions_, best->type, best->name == "this" ? "state" : best->name, next.decl->at);
}

Term Behaviour::result_becomes_state(const Application& application, bool primed) {
  const Entity& entity = application.entity();
  const Formulas f = definitions_.at(entity.decl->at);
  const Signature& signature = application.typing().signature;
  const bool changes_this =
      (entity.is(Kind::kConstructor) || is_action(entity)) && alike(signature.receiver, state_->type());
  const std::vector<size_t> places = state_->places(signature.results, 1);
  if (entity.is(Kind::kLemma) || (!changes_this && places.empty())) {
    refuse_config(application.at,
                  entity.name() + " is no predicate over the state, and gives no " + to_text(state_->type()));
  }
  if (entity.decl->kind <= Kind::kFunction)
    return state_->becomes(f, call(definitions_, application), primed ? nullptr : f(ir::Op::kTuple, {}), primed);
  const AfterCall becomes_state = [&](const Returned& left) {
    return state_->becomes(f, changes_this ? left.self : left.results[places[0]], left.heap, primed);
  };
  return run_method(definitions_, application.heading, application.arguments, becomes_state, checks_postconditions_);
}

Term Behaviour::init() {
  Terms ways;
  for (const Entity* entity : inits_) {
    const Formulas f = definitions_.at(entity->decl->at);
    const Types results = definitions_.typings().signature(closed_instance(definitions_.table(), *entity)).results;
    const bool is_predicate = entity->is(Kind::kFunction) && plain(results[0]).is(Type::Kind::kBool);
    if (is_predicate) state_->require_no_heap(init_at_, "a predicate as INIT");
    const Application start =
        apply(definitions_, *state_, *entity, init_at_, is_predicate ? Terms{state_->before()} : Terms{});
    if (is_predicate && start.states == 0)
      refuse_config(init_at_, entity->name() + " takes no " + to_text(state_->type()));
    const Term holds =
        is_predicate ? f.all({call(definitions_, start), definitions_.demand(f, state_->type(), state_->before())})
                     : result_becomes_state(start, false);
    ways.push_back(choosing(definitions_, start.typing(), f, start.open, start.guard(f), holds));
  }
  return definitions_.at(init_at_).any(ways);
}

Application Behaviour::action(const Entity& entity, At at, const Locals& shared) {
  Application result = apply(definitions_, *state_, entity, at, {state_->before()}, shared);
  if (result.is_predicate())
    result = apply(definitions_, *state_, entity, at, {state_->before(), state_->after()}, shared);
  if (result.states < (result.is_predicate() ? 2 : 1)) {
    refuse_config(
        at, entity.name() + " is no action: it does not lead from one " + to_text(state_->type()) + " to another");
  }
  return result;
}

Term Behaviour::step(const Application& action) {
  const Formulas f = definitions_.at(action.entity().decl->at);
  if (!action.is_predicate()) return f.all({action.guard(f), result_becomes_state(action, true)});
  const Term relation = call(definitions_, action);
  const Type& type = known(state_->type());
  if (action.entity().decl->is_twostate && is_object(&type)) {
    Terms parts{action.guard(f), relation, definitions_.demand(f, &type, state_->after())};
    for (const Entity* field : plain(&type).entity->members_of(Kind::kConst)) {
      if (field->is_field())
        parts.insert(parts.begin(),
                     f.equal(f.field(state_->after(), field->name()), f.field(state_->before(), field->name())));
    }
    return f.all(parts);
  }
  if (type.is(Type::Kind::kRecord) && type.args.empty() && always_computes(relation, state_->after()))
    return f.all({action.guard(f), relation});
  return f.all({action.guard(f), relation, definitions_.demand(f, state_->type(), state_->after())});
}

Term Behaviour::query(const Entity& method) {
  const Formulas f = definitions_.at(method.decl->at);
  Term checked = nullptr;
  ir::Diagnostics refusal;
  attempt(refusal, [&] {
    const Application each = apply(definitions_, *state_, method, f.at(), {state_->before()});
    checked = method.is(Kind::kFunction)
                  ? evaluated(f, f.builder().bind(ir::Op::kSolveAll, f.at(), each.open,
                                                  {each.guard(f), call(definitions_, each)}))
                  : for_its_checks(definitions_, each.heading, each.arguments, each.open, each.guard(f));
  });
  if (!may_need_bounds(checked, Listed::kConfigured)) return f(ir::Op::kNot, {checked});
  const std::string reason =
      checked == nullptr ? refusal.all()[0].message : "add TYPE or MAX_SIZE lines for the values that it leaves open";
  definitions_.diagnostics().warning(
      f.at(), method.name() + " is never run on its own, so its contract is not checked: " + reason);
  return nullptr;
}

Term Behaviour::next(StepNames& names) {
  Terms ways;
  const Entity* owner = plain(state_->type()).entity;
  for (const Entity* member : checks_postconditions_&& owner != nullptr ? queries_of(*owner) : Entities{}) {
    if (std::ranges::count(actions_, member) == 0) ways.push_back(query(*member));
  }
  for (const Entity* entity : actions_) {
    const Application each = action(*entity, next_at_);
    const Formulas f = definitions_.at(entity->decl->at);
    const Term in_range = no_overflow(definitions_, f, each.open, f.all(each.demands), f.all(each.preconditions));
    if (in_range != nullptr) ways.push_back(f(ir::Op::kNot, {in_range}));
    ways.push_back(state_->heap() == nullptr ? f.some(each.open, names.named(each, step(each)))
                                             : choosing(definitions_, each.typing(), f, each.open, each.guard(f),
                                                        names.named(each, result_becomes_state(each, true))));
  }
  return definitions_.at(next_at_).any(ways);
}

Locals Behaviour::parameters_of_init() {
  return inits_.size() == 1 ? apply(definitions_, *state_, *inits_[0], init_at_, {state_->before()}).open : Locals{};
}

Locals Behaviour::likely_constants() {
  if (inits_.size() != 1 || actions_.size() != 1) return {};
  const Locals first = parameters_of_init();
  Locals result = action(*actions_[0], next_at_).open;
  std::erase_if(result, [&](const ir::Local* parameter) {
    const auto& constructors = parameter->type->constructors;
    const bool has_one_value = constructors.size() == 1 && constructors[0].fields.empty();
    return has_one_value || std::ranges::none_of(first, [&](const ir::Local* other) {
             return other->name == parameter->name && other->type == parameter->type;
           });
  });
  return result;
}

}  // namespace fairway::frontend::dafny
