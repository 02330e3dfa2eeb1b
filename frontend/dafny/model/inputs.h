// INPUT: a field that the model leaves free in every state is not stored, and is chosen by the step that reads it.
//
// With `INPUT env.nextStep`, the variable `env` gives way to one variable for each of its other fields. Next becomes
// "for some nextStep", and an invariant "for all". Nothing is lost, since every state could have had any value there.
#pragma once

#include "frontend/dafny/model/state.h"

namespace fairway::frontend::dafny {

/// Rewrites the whole spec, so it comes after all else that reads the state.
void remove_inputs(Definitions& definitions, const State& state, const std::vector<config::Name>& inputs,
                   ir::Spec& spec, ir::Diagnostics& diagnostics);

/// The fields of which neither Init nor the next state in Next says anything.
std::vector<std::string> free_fields(Definitions& definitions, const State& state, const ir::Spec& spec);

}  // namespace fairway::frontend::dafny
