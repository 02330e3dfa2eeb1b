// The product of the state graph and an automaton, found breadth first, so that a lower node has a shorter way to it.
#pragma once

#include "runtime/liveness/acceptance.h"
#include "runtime/support/monitor.h"

namespace fairway {

using NodeId = uint32_t;
inline constexpr NodeId kNoNode = UINT32_MAX;

struct Product {
  struct Node {
    StateId state;
    Phase phase;
    NodeId parent;
    Letter letter;  ///< Of the edge from the parent.
  };

  size_t size = 0;
  PageArray<Node> nodes;
  /// Only those that may lie on an accepting cycle.
  EdgeLists edges;
  /// For a finite goal, the first node that meets it. The product ends there, and has no edges.
  NodeId met = kNoNode;
};

/// Leaves out the states that are not expanded yet.
Product build_product(const StateGraph& graph, const Goal& goal, Automaton& automaton, Acceptance& acceptance,
                      const Monitor& monitor);

}  // namespace fairway
