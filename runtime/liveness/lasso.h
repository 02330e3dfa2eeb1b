// A behaviour in the state graph that meets a goal: finding one, and making it shorter.
#pragma once

#include <optional>
#include <vector>

#include "runtime/liveness/goals.h"
#include "runtime/storage/state_graph.h"
#include "runtime/support/monitor.h"

namespace fairway {

struct Lasso {
  struct Step {
    StateId from;
    Edge edge;

    bool operator==(const Step&) const = default;
  };

  std::vector<Step> steps;  ///< The last goes back to the state before the step at `loop_start`.
  size_t loop_start = 0;
  bool finite = false;  ///< The loop is one stuttering step, and anything else would do as well.
};

std::optional<Lasso> find_lasso(const StateGraph& graph, const Goal& goal, const Terms& terms, const Monitor& monitor);

/// The result violates the formula too.
Lasso shortened(Lasso lasso, const StateGraph& graph, const TemporalInfo& info, uint32_t formula);

}  // namespace fairway
