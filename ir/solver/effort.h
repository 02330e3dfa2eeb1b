// Counts the solver's steps, to show progress and to give up where the cases multiply.
#pragma once

#include <cstddef>
#include <functional>
#include <map>

#include "runtime/site.h"

namespace fairway::ir {

class Effort {
 public:
  static constexpr size_t kMostStepsOfRelation = 400'000;
  static constexpr size_t kMostSteps = 2'000'000;

  /// Is told of the steps so far, now and then. It may throw.
  using Progress = std::function<void(size_t steps)>;

  struct OverBudget {
    size_t budget;
    At at;  ///< What was branched on most often.
  };

  explicit Effort(Progress progress) : progress_(std::move(progress)) {}

  /// Throws OverBudget.
  void step(size_t steps_of_relation, At relation);
  void branch(At at) { ++branches_[at]; }

 private:
  Progress progress_;
  size_t steps_ = 0;
  std::map<At, size_t> branches_;
};

}  // namespace fairway::ir
