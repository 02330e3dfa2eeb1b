#include "driver/tlc/counts.h"

#include <utility>

#include "runtime/support/number_text.h"

namespace fairway::driver::tlc {
namespace {

std::string totals_text(const Progress& progress, std::string (*number)(uint64_t)) {
  return number(progress.generated) + " states generated, " + number(progress.distinct) + " distinct states found, " +
         number(progress.waiting) + " states left on queue.";
}

}  // namespace

void Counts::show_initial_states(uint64_t count) {
  if (std::exchange(has_shown_initial_states_, true)) return;
  out_.say(Code::kInitialStates, "Finished computing initial states: " + std::to_string(count) + " distinct state" +
                                     (count == 1 ? "" : "s") + " generated at " + time_of_day() + '.');
}

void Counts::show_line(const Progress& progress) {
  if (progress.simulating) {
    return out_.say(Code::kSimulationProgress, "Progress: " + std::to_string(progress.generated) + " states checked, " +
                                                   std::to_string(progress.behaviours) + " traces generated");
  }
  out_.say(Code::kProgress, "Progress(" + std::to_string(progress.depth) + ") at " + time_of_day() + ": " +
                                totals_text(progress, with_commas));
}

void Counts::show_progress(const Progress& progress) {
  if (progress.initial == 0) return;
  show_initial_states(progress.initial);
  if (!std::exchange(was_checking_liveness_, progress.checking_liveness) && progress.checking_liveness) {
    out_.say(Code::kCheckingLiveness, std::string("Checking temporal properties for the ") +
                                          (progress.waiting == 0 ? "complete" : "current") + " state space with " +
                                          std::to_string(progress.distinct) + " total distinct states at (" +
                                          time_of_day() + ')');
  }
  if (progress.seconds < next_line_) return;
  next_line_ = progress.seconds + interval_;
  show_line(progress);
}

void Counts::end_search(const SearchResult& result) {
  const bool has_begun = result.trace.size() > 1 || result.depth > 1 || result.verdict == Verdict::kOk ||
                         result.verdict == Verdict::kDeadlock || result.culprit.kind == Culprit::Kind::kNext;
  if (has_begun) show_initial_states(result.initial);
}

void Counts::show_totals(const SearchResult& result) {
  const Progress progress = progress_of(result);
  if (result.generated == 0 && result.verdict != Verdict::kOk) return;
  show_line(progress);
  if (result.behaviours) {
    return out_.say(Code::kSimulationCounts,
                    "The number of states generated: " + std::to_string(result.generated) + "\nSimulation using seed " +
                        std::to_string(static_cast<int64_t>(result.seed.value_or(0))) + " and aril 0");
  }
  out_.say(Code::kCounts, totals_text(progress, [](uint64_t number) { return std::to_string(number); }));
  out_.say(Code::kDepth, "The depth of the complete state graph search is " + std::to_string(result.depth) + '.');
}

void show_coverage(const CoverageFigures& figures, const ModelInfo& info, const ActionInfo& start, Messages& out) {
  // Editors show a warning and skip the heading, and -nowarning leaves only the heading.
  const bool is_exact = figures.obstacle.empty();
  if (!is_exact) {
    out.warning("the coverage is not TLC's, because " + figures.obstacle +
                ": both numbers of an action count all its steps" +
                (figures.counts_inner_steps ? ", also those to known states and those of the actions within it" : ""));
  }
  out.say(Code::kCoverageStart, "The coverage statistics at " + time_of_day() +
                                    (is_exact ? "" : " (unlike in TLC, both numbers count all steps)"));
  const auto title = [](const std::string& name, At at) { return '<' + name + ' ' + location(at) + '>'; };
  const auto numbers = [](uint64_t distinct, uint64_t generated) {
    return ": " + std::to_string(distinct) + ':' + std::to_string(generated);
  };
  out.say(Code::kInitCoverage, title(start.name, start.at) + numbers(figures.initial, figures.initial));
  for (const auto& [name, at, generated, distinct] : figures.actions)
    out.say(Code::kActionCoverage, title(name, at) + numbers(distinct.value_or(generated), generated));
  for (const List<Check> checks : {info.invariants, info.temporal.in_every_state}) {
    for (const Check& check : checks) out.say(Code::kInvariantCoverage, title(check.name, check.at));
  }
  out.say(Code::kCoverageEnd, "End of statistics.");
}

}  // namespace fairway::driver::tlc
