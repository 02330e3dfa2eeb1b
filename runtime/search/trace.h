// Turns a path of stored states into the trace of a result, by running the model again.
#pragma once

#include "runtime/search/explorer.h"
#include "runtime/search/steps.h"

namespace fairway {

/// The trace to the stored state `last`, and on to `successor` unless that is empty.
std::vector<TraceStep> trace_to(const TransitionSystem& system, const Explorer& explorer, StateId last,
                                const Row& successor = {});

/// Sets the alias of each step. Where ALIAS fails or is no record, the state is shown, as in TLC, with a warning.
void apply_alias(const TransitionSystem& system, SearchResult& result);

}  // namespace fairway
