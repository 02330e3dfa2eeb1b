#include "runtime/search/summary.h"

#include <algorithm>

#include "runtime/support/number_text.h"

namespace fairway {

void summarise(const ModelInfo& info, const Progress& progress, const Tally& tally, SearchResult& result) {
  result.distinct = progress.distinct;
  result.generated = progress.generated;
  result.depth = progress.depth;
  result.initial = progress.initial;
  result.waiting = progress.waiting;
  result.cut_by_constraint = tally.cut_by_constraint;
  result.cut_by_assume = tally.cut_by_assume;

  if (info.symmetry != kNoQuery && info.temporal.needs_graph()) {
    result.warnings.emplace_back("SYMMETRY was not used, because the reduction is unsound for liveness");
  }
  if (result.verdict != Verdict::kOk) return;
  if (result.distinct == 0) {
    result.warnings.emplace_back(result.generated == 0 ? "the model has no initial state, so nothing was checked"
                                                       : "every initial state was excluded, so no step was checked");
  }
  if (result.cut_by_constraint > 0 && !info.temporal.properties.empty()) {
    result.warnings.push_back("a constraint cut " + count_text(result.cut_by_constraint, "step") +
                              ", so liveness may hold vacuously: behaviours that leave the bounds were not checked");
  }
  if (info.temporal.needs_graph() && info.behaviour_depends_on_run && info.log == kNoQuery) {
    result.warnings.emplace_back(
        "the steps or properties are random or use TLCGet, so liveness holds only for what they gave in this search");
  }
}

void record_coverage(const ModelInfo& info, const std::vector<uint64_t>& steps, SearchOptions::Coverage wanted,
                     bool is_whole, SearchResult& result) {
  std::vector<ActionCount> counts;
  for (size_t i = 0; i < steps.size(); ++i) {
    const ActionInfo& action = info.actions[i];
    const char* name = *action.name != '\0' ? action.name : action.constructor;
    if (!action.starts && (*name != '\0' || steps[i] > 0))
      counts.push_back({*name != '\0' ? name : "a step", action.at, steps[i]});
  }
  std::ranges::stable_sort(counts, {},
                           [](const ActionCount& count) { return count.at != nullptr ? count.at->line : 0; });
  if (result.verdict == Verdict::kOk && is_whole) {
    std::ranges::copy_if(counts, std::back_inserter(result.never_fired),
                         [](const ActionCount& count) { return count.steps == 0; });
  }
  if (wanted == SearchOptions::Coverage::kAll) result.coverage = std::move(counts);
}

}  // namespace fairway
