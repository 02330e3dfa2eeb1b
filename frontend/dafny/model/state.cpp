#include "frontend/dafny/model/state.h"

#include <algorithm>

#include "frontend/dafny/lower/expressions.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;

/// Takes type arguments from the state's type.
Instance instance_for(Definitions& definitions, const State& state, const Entity& entity) {
  const Instance instance = definitions.table().instantiate(entity);
  const Signature signature = definitions.table().signature(instance);
  Types types = signature.parameters;
  types.insert(types.end(), signature.results.begin(), signature.results.end());
  if (signature.receiver != nullptr) types.push_back(signature.receiver);
  for (const Type* type : types) {
    if (plain(type).entity != nullptr && plain(type).entity == plain(state.type()).entity) unify(type, state.type());
  }
  for (const Type* arg : instance.args) close(arg, definitions.table().integer());
  return instance;
}

}  // namespace

State::State(Definitions& definitions, const Type* type, const std::string& name, At at,
             const std::map<std::string, Term>& constants)
    : type_(type) {
  const Formulas f = definitions.at(at);
  Encoding& encoding = definitions.encoding();
  by_fields_ = stored(type).is(Type::Kind::kRecord) && encoding.variants(type).size() == 1 &&
               !encoding.variants(type)[0].fields.empty() && !is_nullable(type);
  is_shared_ = by_fields_ && definitions.sharing().is_reference(type);
  if (!by_fields_) {
    variables_ = {encoding.unknown(name, at, type)};
    before_ = f.ref(variables_[0]);
    after_ = f(Op::kPrime, {before_});
    add_heap(definitions, at);
    return;
  }
  const Variant& only = encoding.variants(type)[0];
  Terms now;
  Terms next;
  for (const Field& field : only.fields) {
    variables_.push_back(encoding.unknown(field.variable->name, field.variable->at, field.type));
    const auto constant = constants.find(field.variable->name);
    now.push_back(constant != constants.end() ? constant->second : f.builder().ref(variables_.back()));
    next.push_back(f(Op::kPrime, {f.builder().ref(variables_.back())}));
  }
  before_ = encoding.construct(f, type, only.name, now);
  after_ = encoding.construct(f, type, only.name, next);
  add_heap(definitions, at);
  if (!is_shared_) return;
  const Heap others(definitions, at, heap_);
  before_ = after_ = others.reference(type, f.integer(1));
  heap_ = others.with_object(before_, type, now);
}

void State::add_heap(Definitions& definitions, At at) {
  if (!definitions.sharing().holds_reference(type_)) return;
  const bool is_taken = std::ranges::count(variables_, "heap", &ir::Local::name) > 0;
  variables_.push_back(
      definitions.builder().local(is_taken ? "_heap" : "heap", at, definitions.encoding().heap_type()));
  heap_ = definitions.builder().ref(variables_.back());
}

void State::require_no_heap(At at, const std::string& what) const {
  if (heap_ != nullptr)
    refuse_config(at, what + " is not supported where the state refers to arrays or shared objects");
}

Term State::becomes(const Formulas& f, Term value, Term heap, bool primed) const {
  const auto assign = [&](Term whole, Term objects) {
    Terms equations;
    for (const ir::Local* variable : variables_) {
      const Term target = primed ? f(Op::kPrime, {f.ref(variable)}) : f.ref(variable);
      const bool is_heap = objects != nullptr && variable == variables_.back();
      equations.push_back(f.equal(target, is_heap ? objects : by_fields_ ? f.field(whole, variable->name) : whole));
    }
    return f.all(equations);
  };
  if (heap_ == nullptr) {
    return value->op == Op::kRecord ? assign(value, nullptr)
                                    : f.shared(
                                          value, [&](Term whole) { return assign(whole, nullptr); }, "state");
  }
  const auto take_apart = [&](Term renamed) {
    const Term objects = f.component(renamed, 1);
    if (!is_shared_) return assign(f.component(renamed, 0), objects);
    // The root is the first object that is met, so it keeps its name.
    const Term others = f(Op::kDifference, {f(Op::kDomain, {objects}), f(Op::kSet, {before_})});
    return assign(f(Op::kApply, {objects, before_}), f.over(Op::kFunction, others, [&](Term each) {
      return f(Op::kApply, {objects, each});
    }));
  };
  return f.shared(f.builder().native("canonical_heap", f.at(), {value, heap != nullptr ? heap : heap_}), take_apart,
                  "state");
}

Term State::well_typed(Definitions& definitions) const {
  const Formulas f = definitions.at(variables_[0]->at);
  require_no_heap(f.at(), "induction");
  Terms parts;
  for (const ir::Local* variable : by_fields_ ? variables_ : Locals{}) {
    const Term field = f.field(before_, variable->name);
    if (!field->is_ref(variable)) parts.push_back(f.equal(f.ref(variable), field));
  }
  parts.push_back(definitions.demand(f, type_, before_));
  return f.all(parts);
}

/// Where the state is an `int` or the like, a parameter that spells its type the same way is meant before another.
std::vector<size_t> State::places(const Types& types, size_t count) const {
  std::vector<size_t> exact;
  std::vector<size_t> similar;
  for (size_t i = 0; i < types.size(); ++i) {
    if (types[i] == nullptr || !alike(types[i], type_)) continue;
    similar.push_back(i);
    if (to_text(types[i]) == to_text(type_)) exact.push_back(i);
  }
  std::vector<size_t> result = exact.size() >= count ? exact : similar;
  result.resize(std::min(count, result.size()));
  return result;
}

Types argument_types(const Typing& typing) {
  Types types = typing.signature.parameters;
  if (takes_this(typing)) types.insert(types.begin(), typing.signature.receiver);
  return types;
}

bool Application::is_predicate() const {
  return entity().is(Entity::Kind::kFunction) && plain(typing().signature.results[0]).is(Type::Kind::kBool);
}

Term Application::guard(const Formulas& f) const {
  Terms parts = demands;
  parts.insert(parts.end(), preconditions.begin(), preconditions.end());
  return f.all(parts);
}

Application apply(Definitions& definitions, const State& state, const Entity& entity, At at, const Terms& states,
                  const Locals& shared) {
  require_supported(entity, at);
  if (entity.is(Entity::Kind::kVariant))
    refuse_config(at, entity.name() + " is a constructor; name a function that gives it");
  Application result{definitions.heading(instance_for(definitions, state, entity)), at};
  const Locals& parameters = result.heading.function->parameters;
  Types types = argument_types(result.typing());
  result.arguments.resize(types.size());
  for (size_t i = 0; i < types.size(); ++i) {
    const config::Constant* line = definitions.settings().parameter_binding(parameters[i]->name);
    if (line != nullptr) result.arguments[i] = definitions.parameter_value(*line, std::exchange(types[i], nullptr));
  }
  // The states of a `twostate` predicate are `this` before and after.
  const bool is_twostate = entity.decl->is_twostate && !states.empty();
  if (states.size() > 1 || is_twostate) state.require_no_heap(at, "a predicate over two states");
  const Terms present = is_twostate ? Terms{states.back()} : states;
  for (const size_t place : state.places(types, present.size())) result.arguments[place] = present[result.states++];
  if (is_twostate && result.states > 0) result.states = states.size();
  const Term heap = Heap(definitions, at, states.empty() ? nullptr : state.heap()).term();
  Expressions outside(definitions, result.typing(), Env{}.with_heap(heap));
  for (size_t i = 0; i < types.size(); ++i) {
    if (result.arguments[i] != nullptr) continue;
    const Formulas f = definitions.at(parameters[i]->at);
    const auto same = std::ranges::find(shared, parameters[i]->name, &ir::Local::name);
    if (same != shared.end()) {
      result.arguments[i] = f.ref(*same);
    } else {
      result.open.push_back(definitions.encoding().unknown(parameters[i]->name, f.at(), types[i]));
      result.arguments[i] = f.ref(result.open.back());
    }
    if (const Term demand = outside.range(f, types[i], result.arguments[i])) result.demands.push_back(demand);
    if (!definitions.sharing().holds_reference(types[i])) continue;
    if (states.empty() && is_object(types[i]) && !is_nullable(types[i])) {
      refuse_config(f.at(), "no object exists yet that " + parameters[i]->name +
                                " could be; write a method that creates it "
                                "and returns the first state, and name that with INIT");
    }
    definitions.omissions().warn(Unchecked::kOutsideObjects, f.at());
  }
  for (const Term hidden : {heap, states.empty() ? heap : states[0], heap}) {
    if (result.arguments.size() < parameters.size()) result.arguments.push_back(hidden);
  }
  for (const Term precondition : result.heading.preconditions) {
    result.preconditions.push_back(
        substitute(definitions.builder(), precondition, pair_up(parameters, result.arguments)));
  }
  return result;
}

Term call(Definitions& definitions, const Application& application) {
  const Definition& definition = definitions.of(application.typing().instance);
  return definitions.builder().call(definition.function, application.entity().decl->at, application.arguments);
}

}  // namespace fairway::frontend::dafny
