// The meaning of formulas and fairness on one lasso, straight from the definitions. It shares nothing with the
// automaton and the search for cycles, and checks what they find.
#pragma once

#include <optional>
#include <vector>

#include "runtime/explore/result.h"
#include "runtime/transition_system.h"

namespace fairway {

struct Behaviour {
  /// For each position, the truth of each atom on the step from there. The last step goes to `loop_start`.
  std::vector<std::vector<bool>> atoms;
  size_t loop_start = 0;
};

std::vector<bool> atoms_on_step(const TransitionSystem& system, const Word* state, const Word* next);

/// Evaluates every atom along the result's trace. One without a loop stutters at its end.
Behaviour behaviour_of(const Finding& result, const TransitionSystem& system);

bool satisfies(const Behaviour& behaviour, const TemporalInfo& info, uint32_t formula);

/// How the loop meets each WF and SF of the specification. Nothing if it breaks one, or another liveness conjunct.
std::optional<std::vector<FairnessNote>> explain_fairness(const Behaviour& behaviour, const TemporalInfo& info);

/// A finite trace need not be fair.
bool is_counterexample(const Behaviour& behaviour, const TemporalInfo& info, uint32_t formula, bool finite);

}  // namespace fairway
