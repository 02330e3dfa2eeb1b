// Looks for a liveness violation among a few states: those of one random behaviour.
//
// The states and the steps between them are a part of the model's graph, and the same check runs on it as after a whole
// search. What it finds is real, since each atom, ENABLED included, is evaluated on the model and not on the part.
#pragma once

#include <optional>
#include <vector>

#include "runtime/explore/fault.h"
#include "runtime/liveness/lasso.h"
#include "runtime/transition_system.h"

namespace fairway {

/// States numbered from the initial one, and steps between them.
struct Subgraph {
  explicit Subgraph(size_t width) : states(width) {}

  void clear() {
    states.clear();
    steps.clear();
  }

  RowSet states;
  std::vector<std::pair<StateId, StateId>> steps;  ///< In any order, and perhaps with repeats.
};

class FairCycles {
 public:
  FairCycles(const TransitionSystem& system, const Monitor& monitor);

  /// An atom that has no value.
  struct Failure {
    Fault fault;  ///< Its `state` is a number in the subgraph.
  };

  /// The index of the first property that the subgraph violates. Threads may call it at once. Throws Failure.
  std::optional<size_t> violated_by(const Subgraph& part) const;

  /// With `shrinks`, it looks for a shorter lasso among the states around the first.
  void report(const Subgraph& part, size_t property, bool shrinks, SearchResult& result) const;

 private:
  void label(const Subgraph& part, StateGraph& graph) const;
  std::optional<Lasso> find(const StateGraph& graph, size_t property) const;
  bool trace(const Subgraph& part, size_t property, Finding& result) const;
  Subgraph surroundings(const std::vector<TraceStep>& trace) const;

  const TransitionSystem& system_;
  const Monitor& monitor_;
  Terms terms_;
  std::vector<std::vector<Goal>> goals_;  ///< By property.
};

}  // namespace fairway
