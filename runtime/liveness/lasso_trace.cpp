#include "runtime/liveness/lasso_trace.h"

#include "runtime/explore/named_steps.h"
#include "runtime/liveness/behaviour.h"

namespace fairway {
namespace {

class LassoTracer {
 public:
  LassoTracer(const TransitionSystem& system, const Explorer& explorer)
      : system_(system), explorer_(explorer), graph_(*explorer.graph()), keys_(system, std::nullopt) {}

  std::optional<FoundStep> follow(const Lasso::Step& step, const Row& from) {
    if (step.edge == graph_.stuttering(step.from)) {
      return FoundStep{from, {kStutteringAction, {}, nullptr, values_of(system_, from.data())}};
    }
    const Row stored = explorer_.state(step.edge.target);
    if (keys_.trivial()) return find_step_to(system_, from.data(), stored.data());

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
  const Explorer& explorer_;
  const StateGraph& graph_;
  StateKeys keys_;
};

}  // namespace

bool trace_lasso(const Lasso& lasso, const TransitionSystem& system, const Explorer& explorer, SearchResult& result) {
  LassoTracer tracer(system, explorer);
  std::optional<FoundStep> at = find_step_to(system, nullptr, explorer.state(lasso.steps.front().from).data());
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

}  // namespace fairway
