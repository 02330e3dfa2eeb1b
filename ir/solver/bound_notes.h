// The notes that a TYPE or MAX_SIZE line limits the search, where they wait for the search to get there.
//
// The solver has to provide for paths that no reachable state takes, such as a next state with more hosts than this
// one. A note on such a path would call a value bounded that is always computed.
#pragma once

#include <vector>

#include "ir/diagnostics.h"

namespace fairway::ir {

/// A note's index is the number that the program passes to `draw_on_bound`.
using BoundNotes = std::vector<Diagnostic>;

}  // namespace fairway::ir
