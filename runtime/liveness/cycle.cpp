// Walks a fair component greedily: always by a shortest path to the nearest edge that grants an unmet request, and
// back to the start when none is left. The shortest accepting cycle is NP-hard to find.
#include <algorithm>
#include <stdexcept>

#include "runtime/liveness/components.h"

namespace fairway {
namespace {

class CycleWalker {
 public:
  CycleWalker(const Product& product, const FairComponent& component, Acceptance& acceptance)
      : product_(product),
        component_(component),
        acceptance_(acceptance),
        arrivals_(product.size),
        at_(component.entry),
        unmet_(acceptance.words()),
        granted_(acceptance.words()) {
    for (const NodeId node : component.nodes) arrivals_[node].inside = true;
  }

  std::vector<Edge> walk() {
    while (cycle_.empty() || has_unmet() || at_ != component_.entry) {
      note_unavoidable_requests();
      walk_to_next_target();
    }
    return std::move(cycle_);
  }

 private:
  struct Arrival {
    bool inside;
    uint32_t leg;  ///< The last that reached the node.
    NodeId from;
    Letter letter;
  };

  bool has_unmet() const { return acceptance_.overlap(unmet_.data(), unmet_.data()); }

  bool is_usable(const Edge& edge) {
    return arrivals_[edge.target].inside &&
           !acceptance_.overlap(acceptance_.requests(edge.letter), component_.forbidden.data());
  }

  // A request that every edge from here makes is sure to come. Meeting it now saves another trip round the component.
  void note_unavoidable_requests() {
    Row common(unmet_.size(), ~Word{0});
    for (const Edge& edge : product_.edges[at_]) {
      if (!is_usable(edge)) continue;
      for (size_t i = 0; i < common.size(); ++i) common[i] &= acceptance_.requests(edge.letter)[i];
    }
    for (size_t i = 0; i < common.size(); ++i) unmet_[i] |= common[i] & ~granted_[i];
  }

  bool is_target(NodeId from, const Edge& edge) {
    if (!has_unmet()) return edge.target == component_.entry;
    return acceptance_.overlap(unmet_.data(), acceptance_.grants(edge.letter)) ||
           acceptance_.overlap(unmet_.data(), acceptance_.phase_grants(product_.nodes[from].phase));
  }

  void walk_to_next_target() {
    ++leg_;
    std::vector<NodeId> queue = {at_};
    arrivals_[at_].leg = leg_;
    for (size_t head = 0; head < queue.size(); ++head) {
      const NodeId from = queue[head];
      for (const Edge& edge : product_.edges[from]) {
        if (!is_usable(edge)) continue;
        if (is_target(from, edge)) return take_path(from, edge);
        Arrival& arrival = arrivals_[edge.target];
        if (arrival.leg == leg_) continue;
        arrival = {true, leg_, from, edge.letter};
        queue.push_back(edge.target);
      }
    }
    throw std::logic_error("a fair component has no accepting cycle");
  }

  void take_path(NodeId from, const Edge& last) {
    std::vector<Edge> path = {last};
    for (NodeId node = from; node != at_; node = arrivals_[node].from) path.push_back({node, arrivals_[node].letter});
    std::ranges::reverse(path);
    for (const Edge& edge : path) take(edge);
  }

  void take(const Edge& edge) {
    const Word* requests = acceptance_.requests(edge.letter);
    const Word* grants = acceptance_.grants(edge.letter);
    const Word* phase_grants = acceptance_.phase_grants(product_.nodes[at_].phase);
    for (size_t i = 0; i < unmet_.size(); ++i) {
      granted_[i] |= grants[i] | phase_grants[i];
      unmet_[i] = (unmet_[i] | requests[i]) & ~granted_[i];
    }
    cycle_.push_back(edge);
    at_ = edge.target;
  }

  const Product& product_;
  const FairComponent& component_;
  Acceptance& acceptance_;
  PageArray<Arrival> arrivals_;
  uint32_t leg_ = 0;
  NodeId at_;
  Row unmet_;
  Row granted_;
  std::vector<Edge> cycle_;
};

}  // namespace

std::vector<Edge> accepting_cycle(const Product& product, const FairComponent& component, Acceptance& acceptance) {
  return CycleWalker(product, component, acceptance).walk();
}

}  // namespace fairway
