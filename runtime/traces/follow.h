// Follows a saved trace through a model, and checks the model's invariants and properties on it.
//
// Steps are matched by their states, so an action may have been renamed or split. A variable that the trace lacks may
// take any value that the model gives it, and so several states may stand for each saved one.
#pragma once

#include "runtime/explore/options.h"
#include "runtime/explore/result.h"
#include "runtime/traces/saved_trace.h"
#include "runtime/transition_system.h"

namespace fairway {

/// Where the model leaves the trace. The result's trace is the part before.
struct Departure {
  size_t step;  ///< The index of the state that cannot be reached; one past the last for the step back of a lasso.
  /// If Next has the step, the constraint or the conjunct of the specification that rules it out, and where it led.
  Culprit obstacle = {};
  std::vector<Value> state = {};
};

/// The verdict is that of the first failure on the trace, and kOk if there is none. Throws Interrupted.
std::optional<Departure> follow(const SavedTrace& saved, const TransitionSystem& system, const SearchOptions& options,
                                SearchResult& result);

}  // namespace fairway
