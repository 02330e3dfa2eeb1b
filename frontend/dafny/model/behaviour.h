// Which declarations give the initial states and the steps, and those as relations.
#pragma once

#include "frontend/dafny/model/state.h"
#include "frontend/dafny/model/step_names.h"

namespace fairway::frontend::dafny {

class Behaviour {
 public:
  /// From INIT and NEXT, or from CLASS.
  Behaviour(Definitions& definitions, const Program& program, const config::Config& config);

  const State& state() const { return *state_; }
  /// Those of the methods that are INIT and NEXT, not of those that they call.
  void skip_postconditions() { checks_postconditions_ = false; }

  Term init();
  Term next(StepNames& names);
  /// The relation of an action over the state and the next, for the values of its open parameters.
  Term step(const Application& action);
  Application action(const Entity& entity, At at, const Locals& shared = {});
  /// Parameters of the same name and type that both INIT and NEXT leave open: most likely meant as constants.
  Locals likely_constants();
  /// Those that INIT leaves open.
  Locals parameters_of_init();

 private:
  void take_class(const Entity& owner, At at);
  void take_state_from(const Entity& next, At at);
  std::map<std::string, Term> constant_fields(const Entity& constructor);
  /// False, once a member that changes nothing has run for its checks; null if it cannot be run.
  Term query(const Entity& method);
  /// For a function or method that returns the state.
  Term result_becomes_state(const Application& application, bool primed);

  Definitions& definitions_;
  Entities inits_;
  Entities actions_;
  At init_at_ = nullptr;
  At next_at_ = nullptr;
  std::optional<State> state_;
  bool checks_postconditions_ = true;
};

}  // namespace fairway::frontend::dafny
