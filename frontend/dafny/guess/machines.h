// Finds the state machines of a program by their names and types, and the one that its user most likely means.
#pragma once

#include "frontend/dafny/typing/typing.h"

namespace fairway::frontend::dafny {

struct Machine {
  /// A class, or else Init and Next.
  const Entity* owner = nullptr;
  const Entity* init = nullptr;
  const Entity* next = nullptr;
  const Type* state = nullptr;
  /// A lambda to use in place of `next`, where the model's lemmas pass each of its results through a further function.
  std::string step = {};
  /// A function that maps its state to that of another machine, and the lines that name that one.
  const Entity* abstraction = nullptr;
  std::vector<std::string> refined_lines = {};
  const Entity* refined_init = nullptr;

  /// The lines of a configuration that name it.
  std::vector<std::string> lines() const;
};

/// The likeliest first: a whole system before its hosts, and a protocol before the specification that it refines.
std::vector<Machine> find_machines(const Program& program, Typings& typings, std::string_view main_file);

/// Whether the machine's Init has a parameter of that name which the refined machine's Init lacks, or gives another
/// type.
bool is_own_parameter(Typings& typings, const Machine& machine, const std::string& name);

bool is_named_as_invariant(const Entity& predicate);

/// The predicates that some lemma says to hold of every initial state.
Entities claimed_invariants(const Program& program, Typings& typings, const Machine& machine);

/// What the declaration's specification and body name. Empty if it cannot be typed.
Entities used_by(Typings& typings, const Entity& entity);

}  // namespace fairway::frontend::dafny
