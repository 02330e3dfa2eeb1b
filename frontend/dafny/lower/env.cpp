#include "frontend/dafny/lower/env.h"

#include <algorithm>

#include "frontend/dafny/refusal.h"
#include "ir/walk.h"

namespace fairway::frontend::dafny {

bool takes_this(const Typing& typing) {
  return typing.signature.receiver != nullptr && !typing.instance.entity->is(Entity::Kind::kConstructor);
}

Env Env::entering(const Typing& typing, const Terms& arguments) {
  Env env;
  auto next = arguments.begin();
  if (takes_this(typing)) env.self = *next++;
  for (size_t i = 0; i < typing.signature.parameters.size() && next != arguments.end(); ++i)
    env.slots.push_back({typing.instance.decl().parameters[i], *next++});
  if (next != arguments.end()) env = env.with_heap(*next++);
  if (next != arguments.end()) env.earlier.push_back({"", env.self != nullptr ? next[0] : nullptr, next[1]});
  return env;
}

const Env::Slot* Env::find(const ast::Variable* variable) const {
  const auto found = std::ranges::find(slots, variable, &Slot::variable);
  return found == slots.end() ? nullptr : &*found;
}

Term Env::read(const Formulas& f, const ast::Variable* variable) const {
  const Slot* slot = find(variable);
  if (slot == nullptr) refuse(f.at(), variable->name + " has no value here");
  return slot->maybe_unassigned ? assigned(f, slot->value, variable->name) : slot->value;
}

Term Env::assigned(const Formulas& f, Term value, const std::string& name) {
  const Term failure = f.fail(name + " is read before it is assigned; for any value, assign it `*`");
  return f(ir::Op::kIf, {f.equal(value, unassigned(f)), failure, value});
}

const ast::Variable* Env::heap_variable() {
  static const ast::Variable kHeap{"heap"};
  return &kHeap;
}

Term Env::heap() const {
  const Slot* slot = find(heap_variable());
  return slot == nullptr ? nullptr : slot->value;
}

Term Env::unknown_at(const Terms& path) const {
  const auto found = std::ranges::find_if(open_places, [&](const OpenPlace& place) {
    return (place.heap == nullptr || place.heap == heap()) && std::ranges::equal(place.path, path, ir::alike);
  });
  return found == open_places.end() ? nullptr : found->unknown;
}

Env Env::naming(Term value, Term name) const {
  Env env = *this;
  for (OpenPlace& place : env.open_places) {
    if (place.heap == value) place.heap = name;
    if (place.path[0] == value) place.path[0] = name;
  }
  return env;
}

Env Env::with(const ast::Variable* variable, Term value, bool maybe_unassigned) const {
  Env env = *this;
  std::erase_if(env.slots, [&](const Slot& slot) { return slot.variable == variable; });
  env.slots.push_back({variable, value, maybe_unassigned});
  return env;
}

Env Env::knowing(const Terms& conditions) const {
  Env env = *this;
  for (const Term condition : conditions) {
    for (const Term fact : conjuncts(condition)) {
      std::ranges::copy(conjuncts(is_check(fact) ? fact->args[0] : fact), std::back_inserter(env.facts));
    }
  }
  return env;
}

bool Env::knows(Term condition) const {
  return std::ranges::any_of(facts, [&](Term fact) { return ir::alike(fact, condition); });
}

}  // namespace fairway::frontend::dafny
