#include "runtime/liveness/lasso_trace.h"

#include <stdexcept>

#include "runtime/explore/fault.h"
#include "runtime/explore/trace.h"
#include "runtime/keys/state_keys.h"
#include "runtime/liveness/behaviour.h"

namespace fairway {
namespace {

class LassoTracer {
 public:
  LassoTracer(const TransitionSystem& system, const GraphOfStates& states)
      : system_(system), states_(states), graph_(states.graph), keys_(system, std::nullopt) {}

  std::optional<FoundStep> follow(const Lasso::Step& step, const Row& from) {
    if (step.edge == graph_.stuttering(step.from)) {
      return FoundStep{from, {kStutteringAction, {}, nullptr, values_of(system_, from.data())}};
    }
    const Row stored = states_.state(step.edge.target);
    if (keys_.trivial() || !states_.is_of_views) return find_step_to(system_, from.data(), stored.data());

    const Word view = *keys_.key_of(stored.data());
    const auto has_view = [&](const Word* to) {
      // A bound on the level, say, has a meaning only within the search.
      return is_allowed(system_, from.data(), to) &&
             (system_.info().depends_on_run || is_within_bounds(system_, from.data(), to)) && *keys_.key_of(to) == view;
    };
    const auto has_letter = [&](const Word* to) { return has_view(to) && reads_as(step.edge.letter, from.data(), to); };
    if (std::optional<FoundStep> found = find_step(system_, from.data(), has_letter)) return found;
    return find_step(system_, from.data(), has_view);
  }

 private:
  bool reads_as(Letter letter, const Word* from, const Word* to) const {
    const std::vector<bool> truths = atoms_on_step(system_, from, to);
    for (size_t atom = 0; atom < truths.size(); ++atom) {
      if (truths[atom] != test_bit(graph_.alphabet.bits(letter), atom)) return false;
    }
    return true;
  }

  const TransitionSystem& system_;
  const GraphOfStates& states_;
  const StateGraph& graph_;
  StateKeys keys_;
};

// False if the real steps do not follow the lasso.
bool trace_lasso(const Lasso& lasso, const TransitionSystem& system, const GraphOfStates& states, Finding& result) {
  LassoTracer tracer(system, states);
  std::optional<FoundStep> at = find_step_to(system, nullptr, states.state(lasso.steps.front().from).data());
  for (const Lasso::Step& step : lasso.steps) {
    if (!at) return false;
    result.trace.push_back(at->shown);
    at = tracer.follow(step, at->state);
  }
  if (!at) return false;
  if (lasso.finite) return true;

  Loop& loop = result.loop.emplace();
  loop.start = lasso.loop_start;
  loop.back = at->shown;
  const Row start = row_of(system, result.trace[loop.start].state);
  loop.only_in_view = at->state != start;
  loop.stutters = loop.start + 1 == result.trace.size() && !loop.only_in_view;
  const auto atoms_in = [&](const Row& state) { return atoms_on_step(system, state.data(), state.data()); };
  return atoms_in(at->state) == atoms_in(start);
}

// What TLCGet gave during the search is gone, so nothing can be replayed, and the trace has the stored states.
void trace_as_searched(const Lasso& lasso, const TransitionSystem& system, const GraphOfStates& states,
                       Finding& result) {
  Path path;
  for (const Lasso::Step& step : lasso.steps) path.push_back({step.from, states.state(step.from)});
  result.trace = trace_of(system, path, lasso.finite ? Row() : path[lasso.loop_start].state);
  for (size_t i = 1; i < result.trace.size(); ++i) {
    const Lasso::Step& step = lasso.steps[i - 1];
    if (step.edge == states.graph.stuttering(step.from))
      result.trace[i] = {kStutteringAction, {}, nullptr, result.trace[i].state};
  }
  if (lasso.finite) return;
  Loop& loop = result.loop.emplace();
  loop.start = lasso.loop_start;
  loop.back = std::move(result.trace.back());
  result.trace.pop_back();
  loop.stutters = loop.start + 1 == result.trace.size();
}

}  // namespace

void report_lasso(Lasso lasso, size_t property, const TransitionSystem& system, const GraphOfStates& states,
                  Finding& result) {
  const QuietScope quiet;
  const TemporalInfo& info = system.info().temporal;
  const TemporalCheck& check = info.properties[property];
  lasso = shortened(std::move(lasso), states.graph, info, check.formula);
  if (system.info().behaviour_depends_on_run) {
    trace_as_searched(lasso, system, states, result);
    return blame_property(check, {.kind = Culprit::Kind::kTemporal, .index = property},
                          violation_text("the property", check.name, check.instance), result);
  }
  if (trace_lasso(lasso, system, states, result)) {
    const Behaviour behaviour = behaviour_of(result, system);
    if (is_counterexample(behaviour, info, check.formula, lasso.finite)) {
      if (result.loop) result.loop->fairness = explain_fairness(behaviour, info).value_or(std::vector<FairnessNote>());
      return blame_property(check, {.kind = Culprit::Kind::kTemporal, .index = property},
                            violation_text("the property", check.name, check.instance), result);
    }
  }
  if (system.info().view == kNoQuery || !states.is_of_views) {
    throw std::logic_error(std::string("the counterexample to ") + check.name + " did not pass its replay");
  }
  fail(check.at, std::string("the property ") + check.name +
                     " fails on the graph of views, but not on the real states along that path: VIEW merges states "
                     "that differ in their steps, the fairness or the property; make it finer, or remove it");
}

void blame_property(const TemporalCheck& check, Culprit culprit, const std::string& message, Finding& result) {
  result.verdict = Verdict::kProperty;
  result.violated = check.name;
  result.at = check.at;
  result.culprit = culprit;
  result.message = annotate(check.at, "error", message);
}

}  // namespace fairway
