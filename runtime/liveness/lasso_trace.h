// Turns a lasso of the state graph into the trace and the loop of a result, by running the model again.
#pragma once

#include "runtime/explore/explorer.h"
#include "runtime/liveness/lasso.h"

namespace fairway {

/// Under a VIEW the graph has one state for many, and the trace follows real steps between states with the lasso's
/// views. False if there are none, which means that the view merges states that behave differently.
bool trace_lasso(const Lasso& lasso, const TransitionSystem& system, const Explorer& explorer, SearchResult& result);

}  // namespace fairway
