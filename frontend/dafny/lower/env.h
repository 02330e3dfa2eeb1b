// What is in scope at one point of a declaration: the value of each variable, and the conditions known to hold.
#pragma once

#include "frontend/dafny/lower/formulas.h"
#include "frontend/dafny/typing/typing.h"

namespace fairway::frontend::dafny {

/// Whether a call passes `this`: a class's constructor has one, but is not given it.
bool takes_this(const Typing& typing);

struct Env {
  struct Slot {
    const ast::Variable* variable;
    Term value;
    bool maybe_unassigned = false;  ///< `value` may be `unassigned`.
  };

  std::vector<Slot> slots;
  /// Null in a constructor and in a method of a mutable class, where each field has a slot.
  Term self = nullptr;
  Term old_self = nullptr;
  /// In a function's postcondition: the call that stands for its result, and that result.
  Term own_call = nullptr;
  Term result = nullptr;
  /// A precondition that is among them needs no check.
  Terms facts;

  /// `arguments` start with `this`, if the declaration takes it.
  static Env entering(const Typing& typing, const Terms& arguments);
  /// What a variable holds before its first assignment.
  static Term unassigned(const Formulas& f) { return f.string("(unassigned)"); }

  const Slot* find(const ast::Variable* variable) const;
  /// Fails where the variable is unassigned.
  Term read(const Formulas& f, const ast::Variable* variable) const;
  Env with(const ast::Variable* variable, Term value, bool maybe_unassigned = false) const;
  Env knowing(const Terms& conditions) const;
  bool knows(Term condition) const;
};

}  // namespace fairway::frontend::dafny
