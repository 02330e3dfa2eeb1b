#include "runtime/traces/stepper.h"

namespace fairway {

const Stepper::Expansion& Stepper::expand(const Row& state) {
  if (const auto [index, is_new] = known_.insert(state.data()); !is_new) {
    spent_ += 1 + expansions_[index].steps.size();
    return expansions_[index];
  }
  Expansion& expansion = expansions_.emplace_back();
  expansion.is_deadlock = true;
  spent_ += kRereadsPerStep;
  try {
    for_each_labelled_step(system_, state.data(), [&](const StepLabel& label, const Word* to) {
      expansion.is_deadlock = false;
      spent_ += kRereadsPerStep;
      if (!same_row(state.data(), to, state.size())) expansion.steps.push_back({label, {to, to + state.size()}});
      return !is_spent();
    });
  } catch (const EvalError& error) {
    expansion = {.steps = {}, .error = error};
  }
  std::erase_if(expansion.steps, [&](const Step& step) {
    try {
      return !is_allowed(system_, state.data(), step.to.data());
    } catch (const EvalError&) {
      return true;
    }
  });
  return expansion;
}

bool Stepper::is_within_bounds(const Row& from, const Row& to) const {
  try {
    return fairway::is_within_bounds(system_, from.data(), to.data());
  } catch (const EvalError&) {
    return false;
  }
}

const StepLabel* Stepper::label_of(const Row& from, const Row& to) {
  for (const Step& step : expand(from).steps) {
    if (step.to == to) return &step.label;
  }
  return nullptr;
}

}  // namespace fairway
