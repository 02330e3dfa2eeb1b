// The types that a configuration has to give values to.
#pragma once

#include "frontend/dafny/guess/survey.h"
#include "frontend/dafny/lower/definitions.h"

namespace fairway::frontend::dafny {

/// Fills in the survey's identities, wide integers and numbers, from all that the spec reaches.
void find_open_types(const Program& program, Definitions& definitions, const ir::Spec& spec, Survey& survey);

}  // namespace fairway::frontend::dafny
