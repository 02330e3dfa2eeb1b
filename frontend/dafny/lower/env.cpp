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
  for (size_t i = 0; next != arguments.end(); ++i) env.slots.push_back({typing.instance.decl().parameters[i], *next++});
  return env;
}

const Env::Slot* Env::find(const ast::Variable* variable) const {
  const auto found = std::ranges::find(slots, variable, &Slot::variable);
  return found == slots.end() ? nullptr : &*found;
}

Term Env::read(const Formulas& f, const ast::Variable* variable) const {
  const Slot* slot = find(variable);
  if (slot == nullptr) refuse(f.at(), variable->name + " has no value here");
  if (!slot->maybe_unassigned) return slot->value;
  const Term failure = f.fail(variable->name + " is read before it is assigned; for any value, assign it `*`");
  return f(ir::Op::kIf, {f.equal(slot->value, unassigned(f)), failure, slot->value});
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
