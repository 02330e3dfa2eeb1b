// The least and greatest value that linear comparisons leave an integer unknown, also by way of other unknowns:
// `0 <= i < j < n` bounds both.
#pragma once

#include <optional>

#include "ir/solver/problem.h"

namespace fairway::ir::solver {

struct Bounds {
  const Expr* lowest;
  const Expr* highest;
  /// The last conjunct that they draw on.
  size_t last;
  /// The conjuncts that say nothing more than they do, ascending.
  std::vector<size_t> implied;
};

std::optional<Bounds> find_bounds(const Problem& problem, const Local* unknown, Simplifier& simplifier);

}  // namespace fairway::ir::solver
