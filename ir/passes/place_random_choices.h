#pragma once

#include "ir/builder.h"
#include "ir/program.h"

namespace fairway::ir {

/// Gives each random operator its place in the model as its last argument, so that two constants, which start from the
/// same seed, differ. The place to blame cannot serve: generated code knows it only roughly, and both engines have to
/// draw the same values, since one takes over from the other.
void place_random_choices(Program& program, Builder& builder);

}  // namespace fairway::ir
