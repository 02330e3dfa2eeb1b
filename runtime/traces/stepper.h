// The steps around a trace, for the work that rewrites it. They are remembered, and there is a budget for them, which
// counts steps and not time, so that the result is the same on every machine and engine.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "runtime/error.h"
#include "runtime/explore/named_steps.h"

namespace fairway {

class Stepper {
 public:
  struct Step {
    StepLabel label;
    Row to;
  };
  struct Expansion {
    /// Those that change the state and that the specification allows, within the constraints or not.
    std::vector<Step> steps;
    bool is_deadlock = false;
    std::optional<EvalError> error;  ///< Of Next. There are no steps then.
  };

  Stepper(const TransitionSystem& system, size_t budget) : system_(system), budget_(budget), known_(system.width()) {}

  /// Valid for as long as this object. It lacks steps if the budget ran out on the way.
  const Expansion& expand(const Row& state);
  /// False also if a constraint fails to evaluate.
  bool is_within_bounds(const Row& from, const Row& to) const;
  /// Of the first step between the two; null if there is none.
  const StepLabel* label_of(const Row& from, const Row& to);

  bool is_spent() const { return spent_ >= budget_ * kRereadsPerStep; }

 private:
  /// So many looks at a remembered step cost as much as computing one.
  static constexpr size_t kRereadsPerStep = 32;

  const TransitionSystem& system_;
  size_t budget_;
  size_t spent_ = 0;
  RowSet known_;
  std::deque<Expansion> expansions_;  ///< By index in `known_`.
};

}  // namespace fairway
