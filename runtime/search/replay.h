// Checks a counterexample without trusting the search that found it.
#pragma once

#include <optional>
#include <string>

#include "runtime/explore/result.h"
#include "runtime/transition_system.h"

namespace fairway {

/// Nothing if, on `system`, the trace starts in an initial state, each step is a step, and the violation or error is
/// real, or if the result claims none. Otherwise what is wrong with it. `system` is the model that was searched, on
/// any engine. The caller needs neither a large stack nor a ModelScope.
std::optional<std::string> find_replay_fault(const Finding& result, const TransitionSystem& system);

/// Generated code knows the place of an error by the line of C++, which may hold several operations. This takes the
/// exact one from the evaluator, after find_replay_fault has found nothing.
void place_error(Finding& result, const TransitionSystem& system);

}  // namespace fairway
