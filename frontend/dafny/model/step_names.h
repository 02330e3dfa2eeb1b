// Names the steps of a trace: by the `step` of `exists step :: NextStep(v, v', step)`, or else by the innermost action
// that the next-state relation chooses, with its arguments other than states and configured constants.
#pragma once

#include "frontend/dafny/model/state.h"

namespace fairway::frontend::dafny {

class StepNames {
 public:
  StepNames(Definitions& definitions, const State& state) : definitions_(definitions), state_(state) {}

  /// `step` is the relation of the action. The names of a predicate's steps go into the functions that it calls.
  Term named(const Application& action, Term step);
  const std::vector<ir::TypedAction>& actions() const { return actions_; }

 private:
  /// An action predicate whose body is being named.
  struct Action {
    const Definition& definition;
    const ir::Local* next_state;
  };

  /// Which arguments to show, by their places.
  std::vector<size_t> shown(const Definition& definition, size_t states) const;
  Term label(const Definition& definition, const Terms& arguments, size_t states, Term step);
  /// False if it is no predicate over two states.
  bool name_within(const ir::Function* function);
  /// Null if there is nothing in it that would give a better name than its own action's.
  Term inner_names(Term term, const Action& action);
  Term conjunction(Term term, const Action& action);
  Term own_or_inner_names(Term term, const Action& action);

  Definitions& definitions_;
  const State& state_;
  std::set<const ir::Function*> done_;
  std::vector<ir::TypedAction> actions_;
};

}  // namespace fairway::frontend::dafny
