#include "runtime/liveness/lasso.h"

#include <algorithm>

#include "runtime/liveness/behaviour.h"
#include "runtime/liveness/components.h"

namespace fairway {
namespace {

Lasso lasso_to(NodeId last, const Product& product) {
  Lasso lasso;
  for (Product::Node node = product.nodes[last]; node.parent != kNoNode; node = product.nodes[node.parent]) {
    lasso.steps.push_back({product.nodes[node.parent].state, {node.state, node.letter}});
  }
  std::ranges::reverse(lasso.steps);
  lasso.loop_start = lasso.steps.size();
  return lasso;
}

Lasso without_stuttering(const Lasso& lasso, const StateGraph& graph) {
  Lasso shorter{.steps = {}, .finite = lasso.finite};
  for (size_t position = 0; position < lasso.steps.size(); ++position) {
    if (position == lasso.loop_start) shorter.loop_start = shorter.steps.size();
    const Lasso::Step& step = lasso.steps[position];
    if (step.edge != graph.stuttering(step.from)) shorter.steps.push_back(step);
  }
  if (shorter.loop_start == shorter.steps.size()) shorter.steps.push_back(lasso.steps.back());
  return shorter;
}

Behaviour behaviour_of(const Lasso& lasso, const StateGraph& graph, const TemporalInfo& info) {
  Behaviour behaviour{{}, lasso.loop_start};
  for (const Lasso::Step& step : lasso.steps) {
    std::vector<bool>& truths = behaviour.atoms.emplace_back(info.atoms.size());
    for (size_t atom = 0; atom < truths.size(); ++atom)
      truths[atom] = test_bit(graph.alphabet.bits(step.edge.letter), atom);
  }
  return behaviour;
}

// The automaton may need several turns of a loop to come back to its phase, or a part of one to reach it.
void roll_up(Lasso& lasso) {
  const std::span<const Lasso::Step> loop = std::span(lasso.steps).subspan(lasso.loop_start);
  size_t period = 1;
  while (loop.size() % period != 0 || !std::ranges::equal(loop.subspan(period), loop.first(loop.size() - period)))
    ++period;
  lasso.steps.resize(lasso.loop_start + period);
  for (; lasso.loop_start > 0 && lasso.steps[lasso.loop_start - 1] == lasso.steps.back(); --lasso.loop_start) {
    lasso.steps.pop_back();
  }
}

}  // namespace

std::optional<Lasso> find_lasso(const StateGraph& graph, const Goal& goal, const Terms& terms, const Monitor& monitor) {
  Automaton automaton(goal.obligation, terms, graph.alphabet);
  Acceptance acceptance(goal, terms, automaton, graph.alphabet);
  const Product product = build_product(graph, goal, automaton, acceptance, monitor);
  if (goal.finite) {
    if (product.met == kNoNode) return std::nullopt;
    Lasso lasso = lasso_to(product.met, product);
    const StateId last = product.nodes[product.met].state;
    lasso.steps.push_back({last, graph.stuttering(last)});
    lasso.finite = true;
    return lasso;
  }

  const std::optional<FairComponent> component = nearest_fair_component(product, acceptance, monitor);
  if (!component) return std::nullopt;
  Lasso lasso = lasso_to(component->entry, product);
  StateId from = product.nodes[component->entry].state;
  for (const Edge& edge : accepting_cycle(product, *component, acceptance)) {
    const StateId to = product.nodes[edge.target].state;
    lasso.steps.push_back({std::exchange(from, to), {to, edge.letter}});
  }
  return lasso;
}

Lasso shortened(Lasso lasso, const StateGraph& graph, const TemporalInfo& info, uint32_t formula) {
  // Stuttering matters only to formulas that are not proper TLA+, such as []<>[A]_v.
  Lasso shorter = without_stuttering(lasso, graph);
  if (is_counterexample(behaviour_of(shorter, graph, info), info, formula, lasso.finite)) lasso = std::move(shorter);
  roll_up(lasso);
  return lasso;
}

}  // namespace fairway
