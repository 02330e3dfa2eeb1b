// What is in scope at one point of a declaration: the value of each variable, and the conditions known to hold.
#pragma once

#include "frontend/dafny/lower/frames.h"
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

  /// A state that `old` can name; the label is empty where the method starts. Its parts may be null.
  struct Earlier {
    std::string label;
    Term self;
    Term heap;
  };

  /// A place in the heap that holds an unknown. Reading it gives the unknown itself, so that the solver sees what an
  /// `assume` or a `:|` says of it.
  struct OpenPlace {
    Terms path;  ///< A reference, a field's name, and any indices.
    Term heap;   ///< In which that is so; null for a `const` field.
    Term unknown;
  };

  std::vector<Slot> slots;
  /// Null where `this` is not shared and its fields may be assigned: each then has a slot.
  Term self = nullptr;
  std::vector<Earlier> earlier;
  std::vector<OpenPlace> open_places;
  /// Of the method, and of the loops around this point. Each has to allow a change.
  std::vector<Frame> frames;
  /// In a function's postcondition: the call that stands for its result, and that result.
  Term own_call = nullptr;
  Term result = nullptr;
  /// A precondition that is among them needs no check.
  Terms facts;

  /// `arguments` are as the parameters of a Definition.
  static Env entering(const Typing& typing, const Terms& arguments);
  /// What a variable holds before its first assignment.
  static Term unassigned(const Formulas& f) { return f.string("(unassigned)"); }

  /// The value, or a failure if it is `unassigned`.
  static Term assigned(const Formulas& f, Term value, const std::string& name);
  /// The heap has a slot, so that branches and loops pass it on like any variable.
  static const ast::Variable* heap_variable();

  /// Null where there are no shared objects.
  Term heap() const;
  Env with_heap(Term objects) const { return with(heap_variable(), objects); }
  /// Null if the place is not open.
  Term unknown_at(const Terms& path) const;
  /// Where the open places mention a reference or a heap that has got a name.
  Env naming(Term value, Term name) const;

  const Slot* find(const ast::Variable* variable) const;
  /// Fails where the variable is unassigned.
  Term read(const Formulas& f, const ast::Variable* variable) const;
  Env with(const ast::Variable* variable, Term value, bool maybe_unassigned = false) const;
  Env knowing(const Terms& conditions) const;
  bool knows(Term condition) const;
};

}  // namespace fairway::frontend::dafny
