// The coverage of a run as TLC counts it: a step belongs to its innermost action alone.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/explore/options.h"
#include "runtime/explore/result.h"
#include "runtime/transition_system.h"

namespace fairway {

struct CoverageFigures {
  struct Action {
    std::string name;
    At at;
    uint64_t generated;
    /// In a search, the states that it found first. In a simulation, its steps within the constraints.
    std::optional<uint64_t> distinct;
  };

  std::vector<Action> actions = {};
  uint64_t initial = 0;  ///< With repeats, and with those that a constraint cuts.
  /// Why `distinct` is unknown, if it is.
  std::string obstacle = {};
  /// Whether `generated` includes the steps of the actions within an action, which TLC's does not.
  bool counts_inner_steps = false;

  // Only of a search, and without an obstacle.
  std::optional<uint64_t> checked_states = {};  ///< Those that the invariants saw.
  std::vector<uint64_t> distinct_values = {};   ///< For each variable, in the states that steps found.
};

/// Of a result that has coverage. It takes the steps of a small search again, so call it within a ModelScope.
CoverageFigures coverage_figures(const TransitionSystem& system, const SearchOptions& options,
                                 const SearchResult& result);

}  // namespace fairway
