#include "runtime/simulation/fair_cycles.h"

#include <algorithm>

#include "runtime/explore/labeller.h"
#include "runtime/liveness/lasso_trace.h"
#include "runtime/traces/stepper.h"

namespace fairway {
namespace {

constexpr size_t kStatesAroundLasso = 2000;
constexpr size_t kBudgetOfSteps = 100'000;

Row state_in(const Subgraph& part, StateId number, size_t width) {
  return {part.states[number], part.states[number] + width};
}

}  // namespace

FairCycles::FairCycles(const TransitionSystem& system, const Monitor& monitor)
    : system_(system), monitor_(monitor), terms_(system.info().temporal.formulas) {
  const TemporalInfo& info = system.info().temporal;
  for (const TemporalCheck& check : info.properties) goals_.push_back(goals_violating(check.formula, info, terms_));
}

void FairCycles::label(const Subgraph& part, StateGraph& graph) const {
  std::vector<std::pair<StateId, StateId>> steps = part.steps;
  std::ranges::sort(steps);
  steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
  Fault fault;
  Labeller labeller(system_, graph.alphabet, fault.culprit);
  auto step = steps.begin();
  try {
    for (fault.state = 0; fault.state < part.states.size(); ++fault.state) {
      graph.edges.add({fault.state, labeller.enter(part.states[fault.state])});
      for (; step != steps.end() && step->first == fault.state; ++step) {
        if (step->second != step->first) graph.edges.add({step->second, labeller.step_to(part.states[step->second])});
      }
      graph.edges.end_node();
    }
  } catch (const EvalError& error) {
    fault.verdict = verdict_of(error);
    fault.error = error;
    if (fault.culprit.kind == Culprit::Kind::kStep) fault.successor = state_in(part, step->second, system_.width());
    throw Failure{std::move(fault)};
  }
  graph.initial_states = 1;
}

std::optional<Lasso> FairCycles::find(const StateGraph& graph, size_t property) const {
  for (const Goal& goal : goals_[property]) {
    if (std::optional<Lasso> lasso = find_lasso(graph, goal, terms_, monitor_)) return lasso;
  }
  return std::nullopt;
}

std::optional<size_t> FairCycles::violated_by(const Subgraph& part) const {
  StateGraph graph(system_.info().temporal.atoms.size());
  label(part, graph);
  for (size_t property = 0; property < goals_.size(); ++property) {
    if (find(graph, property)) return property;
  }
  return std::nullopt;
}

bool FairCycles::trace(const Subgraph& part, size_t property, Finding& result) const {
  StateGraph graph(system_.info().temporal.atoms.size());
  label(part, graph);
  std::optional<Lasso> lasso = find(graph, property);
  if (!lasso) return false;
  const auto state = [&](StateId number) { return state_in(part, number, system_.width()); };
  report_lasso(std::move(*lasso), property, system_, {graph, state, /*is_of_views=*/false}, result);
  return true;
}

Subgraph FairCycles::surroundings(const std::vector<TraceStep>& trace) const {
  Subgraph part(system_.width());
  for (const TraceStep& step : trace) part.states.insert(row_of(system_, step.state).data());
  const size_t most_states = part.states.size() + kStatesAroundLasso;
  Stepper stepper(system_, kBudgetOfSteps);
  for (StateId number = 0; number < part.states.size() && !stepper.is_spent(); ++number) {
    monitor_.throw_if_stopped();
    const Row from = state_in(part, number, system_.width());
    for (const Stepper::Step& step : stepper.expand(from).steps) {
      const bool fits = part.states.size() < most_states || part.states.contains(step.to.data());
      if (fits && stepper.is_within_bounds(from, step.to))
        part.steps.emplace_back(number, part.states.insert(step.to.data()).index);
    }
  }
  return part;
}

void FairCycles::report(const Subgraph& part, size_t property, bool shrinks, SearchResult& result) const {
  const QuietScope quiet;
  trace(part, property, result);
  if (!shrinks) return;
  Finding shorter;
  try {
    if (!trace(surroundings(result.trace), property, shorter) || shorter.trace.size() >= result.trace.size()) return;
  } catch (const Failure&) {
    // The violation stands, whatever lies beside it.
    return;
  } catch (const Interrupted&) {
    return;
  }
  result.shrunk_from = result.trace.size();
  result.trace = std::move(shorter.trace);
  result.loop = std::move(shorter.loop);
}

}  // namespace fairway
