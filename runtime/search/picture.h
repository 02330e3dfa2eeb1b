// The first states of a model with the named steps between them, for drawing.
#pragma once

#include "runtime/explore/result.h"
#include "runtime/transition_system.h"

namespace fairway {

/// Runs the model again, breadth-first, to at most that depth and that many states.
Picture draw_states(const TransitionSystem& system, uint64_t depth, size_t most_states);

}  // namespace fairway
