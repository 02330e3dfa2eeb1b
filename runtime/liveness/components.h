// Finds where the product of the state graph and an automaton has an accepting cycle.
//
// Each edge requests some conditions and grants some, and a cycle is accepted if it grants all that it requests. For
// SF(A), an edge from a state that enables A requests the condition, and an A step grants it. For WF(A), every edge
// requests it, and an A step or a state that disables A grants it.
//
// A cycle lies within one strongly connected component, and one cycle can take all of a component's edges. So a
// component that grants all that it requests has an accepting cycle. In any other, an edge that makes an unmet request
// is on no accepting cycle. Those edges are removed, and what is left is split into components again.
//
// Example, under SF(A), where A is enabled in state 3 alone and leads out of the picture:
//
//     1 <-> 2 <-> 3 --A--> 4
//
// The component {1, 2, 3} requests the condition in 3, and never grants it. Without the edges from 3 it splits into
// {1, 2} and {3}. The first requests nothing, so 1, 2, 1, 2, ... is a fair behaviour. Under WF(A), states 1 and 2 grant
// the condition, and the whole component is accepted at once.
//
// Each split gives up at least one condition for good, so the time is at most the edges times the conditions. This is
// Emerson and Lei's method. The components come from Tarjan's algorithm with an explicit stack, on which each frame
// sums up the requests and grants of its edges, so that judging a component takes no second pass.
#pragma once

#include <optional>
#include <vector>

#include "runtime/liveness/product.h"

namespace fairway {

struct FairComponent {
  std::vector<NodeId> nodes;
  NodeId entry;   ///< The lowest.
  Row forbidden;  ///< An edge that requests any of these is no part of the component.
};

/// Of all the components that have an accepting cycle, the one that is nearest to an initial state.
std::optional<FairComponent> nearest_fair_component(const Product& product, Acceptance& acceptance,
                                                    const Monitor& monitor);

/// A short accepting cycle from the entry.
std::vector<Edge> accepting_cycle(const Product& product, const FairComponent& component, Acceptance& acceptance);

}  // namespace fairway
