#include "ir/solver/effort.h"

#include <utility>

namespace fairway::ir {

void Effort::step(size_t steps_of_relation, At relation) {
  constexpr size_t kStepsBetweenReports = 64;
  if (++steps_ % kStepsBetweenReports == 0 && progress_) progress_(steps_);
  if (steps_ <= kMostSteps && steps_of_relation <= kMostStepsOfRelation) return;
  At busiest = relation;
  std::pair<size_t, size_t> most;
  for (const auto& [at, count] : branches_) {
    if (at == nullptr || std::pair<size_t, size_t>(count, at->line) <= most) continue;
    most = {count, at->line};
    busiest = at;
  }
  throw OverBudget{steps_ > kMostSteps ? kMostSteps : kMostStepsOfRelation, busiest};
}

}  // namespace fairway::ir
