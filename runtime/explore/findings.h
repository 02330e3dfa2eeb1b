// What a part of the search has counted and found.
#pragma once

#include <optional>
#include <vector>

#include "runtime/explore/fault.h"
#include "runtime/explore/position.h"

namespace fairway {

struct Findings {
  Tally tally;
  /// The first of those that end the search.
  std::optional<Fault> fault;
  /// Those that a search goes on after: for each name, the one with the shortest trace. Shorter traces come first.
  std::vector<Fault> passed;

  void pass(Fault found);
  /// Leaves the other empty.
  void take(Findings& other);

  template <class Visit>
  void for_each_fault(const Visit& visit) {
    if (fault) visit(*fault);
    for (Fault& each : passed) visit(each);
  }
};

}  // namespace fairway
