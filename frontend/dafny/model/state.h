// The model's state, and how a declaration that the configuration names is applied to it.
#pragma once

#include "frontend/dafny/lower/definitions.h"

namespace fairway::frontend::dafny {

/// The fields of a class, or of a datatype with one constructor, are the variables. Any other state is one variable.
/// If it refers to objects, a last variable holds them; the state's own object is among them only while a step runs.
class State {
 public:
  /// `constants` are fields whose value is the same in all states.
  State(Definitions& definitions, const Type* type, const std::string& name, At at,
        const std::map<std::string, Term>& constants = {});

  const Type* type() const { return type_; }
  const Locals& variables() const { return variables_; }
  Term before() const { return before_; }
  Term after() const { return after_; }
  /// Before a step. Null if the state refers to no object.
  Term heap() const { return heap_; }
  /// Refuses what needs the names of objects to mean the same in two states, or needs to make up a heap.
  void require_no_heap(At at, const std::string& what) const;
  /// The tuple of all variables.
  Term subscript(const Formulas& f) const { return f(ir::Op::kTuple, f.refs(variables_)); }
  /// Gives each variable, primed or not, its part of `value` and of the objects in `heap` that it reaches.
  Term becomes(const Formulas& f, Term value, Term heap, bool primed) const;
  /// What holds of every state by its types and its constant fields.
  Term well_typed(Definitions& definitions) const;
  /// The places among `types` of the first `count` that are states.
  std::vector<size_t> places(const Types& types, size_t count) const;

 private:
  void add_heap(Definitions& definitions, At at);

  const Type* type_;
  bool by_fields_ = false;
  bool is_shared_ = false;
  Term heap_ = nullptr;
  Locals variables_;
  Term before_ = nullptr;
  Term after_ = nullptr;
};

/// The types of `this`, if a call passes it, and of the parameters.
Types argument_types(const Typing& typing);

/// A declaration whose parameters are the states that it is given, configured constants, and unknowns.
struct Application {
  Definition heading;
  At at = nullptr;
  Terms arguments = {};
  size_t states = 0;   ///< How many it takes.
  Locals open = {};    ///< Without those that it shares.
  Terms demands = {};  ///< Of the types of `open`.
  Terms preconditions = {};

  const Typing& typing() const { return *heading.typing; }
  const Entity& entity() const { return *typing().instance.entity; }
  bool is_predicate() const;
  /// `demands` and `preconditions`.
  Term guard(const Formulas& f) const;
};

/// A parameter with the name of one of `shared` is that local.
Application apply(Definitions& definitions, const State& state, const Entity& entity, At at, const Terms& states,
                  const Locals& shared = {});
/// Of a function.
Term call(Definitions& definitions, const Application& application);

}  // namespace fairway::frontend::dafny
