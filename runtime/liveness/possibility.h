// ALWAYS_POSSIBLE: from which states a predicate can still be reached, by a search along the edges backwards.
#pragma once

#include <vector>

#include "runtime/liveness/terms.h"
#include "runtime/storage/state_graph.h"

namespace fairway {

class Possibility {
 public:
  struct Answer {
    StateId first_hopeless = kNoState;  ///< The nearest state that can reach neither the predicate nor a bound.
    size_t undecided = 0;               ///< States that can reach a bound of the constraints, but not the predicate.
  };

  /// The graph is complete.
  explicit Possibility(const StateGraph& graph);

  Answer check(TermId predicate, const Terms& terms) const;

 private:
  template <class Test>
  size_t mark_reaching(Test&& is_target, std::vector<bool>& marked) const;

  const StateGraph& graph_;
  std::vector<size_t> starts_;  ///< Of each state's predecessors.
  std::vector<StateId> predecessors_;
};

}  // namespace fairway
