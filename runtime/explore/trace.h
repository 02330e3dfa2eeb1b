// Turns a path of stored states into the trace of a result, by running the model again.
#pragma once

#include "runtime/explore/named_steps.h"

namespace fairway {

struct Visit {
  StateId number;  ///< Under which the state was expanded, which seeds its random choices.
  Row state;
};
using Path = std::vector<Visit>;

/// The trace along the path, and on to `successor` unless that is empty.
std::vector<TraceStep> trace_of(const TransitionSystem& system, Path path, const Row& successor = {},
                                uint64_t seed = 0);

/// Sets the alias of each step. Where ALIAS fails or is no record, the state is shown, as in TLC, with a warning.
void apply_alias(const TransitionSystem& system, SearchResult& result);

}  // namespace fairway
