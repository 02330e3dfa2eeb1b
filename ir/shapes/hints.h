// Guesses at the variables' extents, where inference alone finds no bound.
#pragma once

#include "ir/shapes/inference.h"

namespace fairway::ir::shapes {

/// The variables that an invariant such as `x \in S` confines to less than was inferred, each with what is left.
Assumed hints_from_invariants(const Program& program, const Inference& inference, Extents& extents);

/// With modest bounds for the integers that have none, apart from those in sets.
const Extent* with_guessed_bounds(const Extent* extent, Extents& extents);

}  // namespace fairway::ir::shapes
