// A ToySystem with shorthands for temporal formulas and fairness.
#pragma once

#include "tests/search/toy_system.h"

namespace fairway::test {

class TemporalSystem : public ToySystem {
 public:
  using ToySystem::ToySystem;
  using Kind = Formula::Kind;

  uint32_t formula(Kind kind, uint32_t left = 0, uint32_t right = 0) {
    return append(model.temporal.formulas, {kind, left, right});
  }
  uint32_t atom(Atom::Kind kind, const Predicate& holds, uint32_t only_if = kNoAtom) {
    return append(model.temporal.atoms, {kind, predicate(holds), only_if});
  }
  uint32_t is(Word x) {
    return formula(Kind::kAtom, atom(Atom::Kind::kState, [x](State s, State) { return s[0] == x; }));
  }
  uint32_t always(uint32_t operand) { return formula(Kind::kAlways, operand); }
  uint32_t eventually(uint32_t operand) { return formula(Kind::kEventually, operand); }
  uint32_t implies(uint32_t a, uint32_t b) { return formula(Kind::kOr, formula(Kind::kNot, a), b); }

  void require(uint32_t property) { append(model.temporal.properties, {"P", property, nullptr}); }
  void fair(const char* name, bool strong, const Predicate& enabled, const Predicate& taken) {
    const uint32_t guard = atom(Atom::Kind::kState, enabled);
    append(model.temporal.fairness, {name, strong, guard, atom(Atom::Kind::kChange, taken, guard)});
  }
};

}  // namespace fairway::test
