// `fairway induct`: three searches of at most one step each.
//
// The first starts from Init, and the other two from every state within the bounds that satisfies the invariant. An
// action constraint that is always false lets a step's target be checked without being explored.
#pragma once

#include "frontend/load.h"
#include "runtime/console/options.h"
#include "runtime/console/outcome.h"

namespace fairway::driver {

/// Nothing here throws or prints, as in pipeline.h.
Outcome induct(const frontend::Request& request, const InductOptions& asked, frontend::Workspace& workspace,
               const CheckOptions& options, OwnReport& own);

}  // namespace fairway::driver
