#pragma once

#include "ir/diagnostics.h"
#include "ir/program.h"
#include "ir/simplify.h"
#include "ir/spec.h"

namespace fairway::ir {

/// Turns the properties, ALWAYS_POSSIBLE and Spec::fairness of a specialised and split spec into the program's
/// ModelInfo::temporal, with a query for each atom. What a single state or step can violate is split off, so that a
/// model with nothing else needs no graph and keeps its SYMMETRY.
void add_temporal_checks(const Spec& spec, Program& program, Simplifier& simplifier, Diagnostics& diagnostics);

}  // namespace fairway::ir
