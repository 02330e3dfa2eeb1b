#include "runtime/liveness/product.h"

#include <vector>

namespace fairway {
namespace {

class ProductBuilder {
 public:
  ProductBuilder(const StateGraph& graph, const Goal& goal, Automaton& automaton, Acceptance& acceptance)
      : graph_(graph), finite_(goal.finite), automaton_(automaton), acceptance_(acceptance) {}

  Product build(const Monitor& monitor) {
    for (StateId state = 0; state < graph_.initial_states && state < graph_.edges.nodes(); ++state) {
      visit({state, Automaton::kStart, kNoNode, 0});
    }
    for (NodeId id = 0; id < product_.size && product_.met == kNoNode; ++id) {
      monitor.throw_if_stopped();
      expand(id);
    }
    return std::move(product_);
  }

 private:
  void expand(NodeId id) {
    const Product::Node node = product_.nodes[id];
    const bool may_recur = !finite_ && !automaton_.is_transient(node.phase);
    for (const Edge edge : graph_.edges[node.state]) {
      if (edge.target >= graph_.edges.nodes()) continue;
      for (const Phase phase : automaton_.moves(node.phase, edge.letter)) {
        const NodeId target = visit({edge.target, phase, id, edge.letter});
        if (may_recur && !automaton_.is_transient(phase) && !acceptance_.is_hopeless(edge.letter)) {
          product_.edges.add({target, edge.letter});
        }
      }
    }
    product_.edges.end_node();
  }

  NodeId visit(const Product::Node& node) {
    while (numbers_.size() <= node.phase) numbers_.emplace_back(graph_.edges.nodes());
    NodeId& number = numbers_[node.phase][node.state];
    if (number == 0) number = add(node) + 1;
    return number - 1;
  }

  NodeId add(const Product::Node& node) {
    if (product_.size + 2 >= kNoNode) throw Interrupted{"the graph for a temporal property has too many nodes"};
    const auto id = static_cast<NodeId>(product_.size++);
    product_.nodes.reserve(product_.size);
    product_.nodes[id] = node;
    if (finite_ && product_.met == kNoNode && automaton_.is_done(node.phase)) product_.met = id;
    return id;
  }

  const StateGraph& graph_;
  bool finite_;
  Automaton& automaton_;
  Acceptance& acceptance_;
  Product product_;
  std::vector<PageArray<NodeId>> numbers_;  ///< By phase and state: one more than the node, or 0.
};

}  // namespace

Product build_product(const StateGraph& graph, const Goal& goal, Automaton& automaton, Acceptance& acceptance,
                      const Monitor& monitor) {
  return ProductBuilder(graph, goal, automaton, acceptance).build(monitor);
}

}  // namespace fairway
