#include "runtime/liveness/possibility.h"

#include <algorithm>
#include <numeric>

namespace fairway {

Possibility::Possibility(const StateGraph& graph)
    : graph_(graph), starts_(graph.edges.nodes() + 1), predecessors_(graph.edges.size()) {
  const size_t states = graph.edges.nodes();
  for (StateId state = 0; state < states; ++state) {
    for (const Edge& edge : graph.edges[state]) ++starts_[edge.target];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (StateId state = 0; state < states; ++state) {
    for (const Edge& edge : graph.edges[state]) predecessors_[--starts_[edge.target]] = state;
  }
}

/// Gives the number of states that it marked.
template <class Test>
size_t Possibility::mark_reaching(Test&& is_target, std::vector<bool>& marked) const {
  std::vector<StateId> queue;
  const auto mark = [&](StateId state) {
    if (!marked[state]) queue.push_back(state);
    marked[state] = true;
  };
  for (StateId state = 0; state < marked.size(); ++state) {
    if (is_target(graph_.alphabet.bits(graph_.stuttering(state).letter))) mark(state);
  }
  for (size_t head = 0; head < queue.size(); ++head) {
    const StateId state = queue[head];
    for (size_t index = starts_[state]; index < starts_[state + 1]; ++index) mark(predecessors_[index]);
  }
  return queue.size();
}

Possibility::Answer Possibility::check(TermId predicate, const Terms& terms) const {
  std::vector<bool> marked(graph_.edges.nodes());
  mark_reaching([&](const Word* atoms) { return terms.holds(predicate, atoms); }, marked);
  Answer answer;
  answer.undecided =
      mark_reaching([&](const Word* atoms) { return test_bit(atoms, graph_.alphabet.at_bound_bit()); }, marked);
  const auto hopeless = std::find(marked.begin(), marked.end(), false);
  if (hopeless != marked.end()) answer.first_hopeless = static_cast<StateId>(hopeless - marked.begin());
  return answer;
}

}  // namespace fairway
