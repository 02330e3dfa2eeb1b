#include "driver/tlc/counts.h"

#include <algorithm>
#include <map>
#include <utility>

#include "ir/walk.h"
#include "runtime/search/picture.h"
#include "runtime/support/number_text.h"

namespace fairway::driver::tlc {
namespace {

/// The search does not note which action found a state. Finding that out takes the steps again, on the evaluator.
constexpr size_t kMostStatesToAttribute = 5000;

std::string totals_text(const Progress& progress, std::string (*number)(uint64_t)) {
  return number(progress.generated) + " states generated, " + number(progress.distinct) + " distinct states found, " +
         number(progress.waiting) + " states left on queue.";
}

/// By the place of the action that first reached them.
std::map<std::string, uint64_t> new_states_in(const Picture& picture) {
  std::map<std::string, uint64_t> counts;
  std::vector<bool> is_known(picture.states.size());
  for (const Picture::Step& step : picture.steps) {
    counts[location(step.action.at)] += picture.states[step.to].level > 1 && !is_known[step.to] ? 1 : 0;
    is_known[step.to] = true;
  }
  return counts;
}

/// Among the conjuncts, looking into those definitions that are temporal. Null if there is none.
const ir::Function* first_state_definition(const ir::Expr* formula) {
  if (formula->op == ir::Op::kCall) {
    const bool is_temporal = std::ranges::any_of(ir::reachable_functions({formula}),
                                                 [](const ir::Function* each) { return each->body->temporal; });
    return is_temporal ? first_state_definition(formula->callee->body) : formula->callee;
  }
  if (formula->op != ir::Op::kAnd) return nullptr;
  for (const ir::Expr* conjunct : formula->args) {
    if (const ir::Function* found = first_state_definition(conjunct)) return found;
  }
  return nullptr;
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

ActionInfo initial_action(const ir::Spec& spec) {
  const ir::Expr* formula = spec.init != nullptr ? spec.init : spec.behaviour;
  if (formula == nullptr) return {"Init", nullptr};
  const ir::Function* definition = first_state_definition(formula);
  if (definition == nullptr && formula->op == ir::Op::kCall) definition = formula->callee;
  return definition != nullptr ? ActionInfo{definition->name.c_str(), definition->at} : ActionInfo{"Init", formula->at};
}

void show_coverage(const SearchResult& result, const TransitionSystem& system, const ActionInfo& start, Messages& out) {
  const ModelInfo& info = system.info();
  const bool attributes =
      !result.behaviours && result.distinct <= kMostStatesToAttribute && !info.depends_on_run && !info.changes_outside;
  std::map<std::string, uint64_t> found;
  if (attributes) found = new_states_in(draw_states(system, result.depth, result.distinct));

  out.say(Code::kCoverageStart, "The coverage statistics at " + time_of_day() +
                                    (attributes ? "" : " (both numbers count all steps, also those to known states)"));
  const auto row = [](const std::string& name, At at, uint64_t distinct, uint64_t steps) {
    return '<' + name + ' ' + location(at) + ">: " + std::to_string(distinct) + ':' + std::to_string(steps);
  };
  out.say(Code::kInitCoverage, row(start.name, start.at, result.initial, result.initial));
  for (const ActionCount& count : *result.coverage) {
    // Its steps bear the names of the actions within it, as those of Next do.
    if (attributes && count.steps > 0 && count.steps == result.generated - result.initial &&
        !found.contains(location(count.at)))
      continue;
    out.say(Code::kActionCoverage,
            row(count.name, count.at, attributes ? found[location(count.at)] : count.steps, count.steps));
  }
  out.say(Code::kCoverageEnd, "End of statistics.");
}

}  // namespace fairway::driver::tlc
