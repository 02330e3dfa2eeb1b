// Turns a lasso of a state graph into the verdict, the trace and the loop of a result, by running the model again.
#pragma once

#include <functional>

#include "runtime/explore/result.h"
#include "runtime/liveness/lasso.h"
#include "runtime/transition_system.h"

namespace fairway {

/// A graph, and what its nodes stand for.
struct GraphOfStates {
  const StateGraph& graph;
  std::function<Row(StateId)> state;
  bool is_of_views;  ///< If the model has a VIEW, a node stands for all states with the view of its own.
};

/// The lasso violates the temporal property with that index. In a graph of views, the trace follows real steps between
/// states with the lasso's views, and an EvalError says if there are none.
void report_lasso(Lasso lasso, size_t property, const TransitionSystem& system, const GraphOfStates& states,
                  Finding& result);

/// Sets the verdict, the name, the place and the message.
void blame_property(const TemporalCheck& check, Culprit culprit, const std::string& message, Finding& result);

}  // namespace fairway
