#pragma once

#include "ir/builder.h"
#include "ir/program.h"

namespace fairway::ir {

/// Moves each constant expression that was too costly to fold into a function without parameters, which is computed
/// once, when it is first needed. Symbolic constants that are gone through, and not only tested, are listed likewise.
void hoist_constants(Program& program, Builder& builder);

}  // namespace fairway::ir
