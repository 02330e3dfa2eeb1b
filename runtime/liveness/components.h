// Finds where the product has an accepting cycle.
//
// A strongly connected component has one if it grants all that it requests. If it does not, the edges that make the
// unmet requests can be on no accepting cycle, and what is left without them is split again; each condition is given up
// at most once on the way down. This is Emerson and Lei's method, over Tarjan's algorithm with an explicit stack.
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
