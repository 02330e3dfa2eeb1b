// Compares two models: do they take the same steps, or does the first refine the second?
#pragma once

#include "runtime/compare/matcher.h"
#include "runtime/search/search.h"

namespace fairway::comparing {

struct Comparison {
  enum class Difference { kNone, kOnlyInA, kOnlyInB, kFairness };

  /// The verdict and the counts of A's states, with A's side of the trace.
  SearchResult result = {};
  bool refines = false;
  /// With the verdict kIncomplete, it is a difference within the bounds that may be none beyond them.
  Difference difference = Difference::kNone;

  std::vector<std::string> variables_b = {};
  /// Step for step beside A's. The trace of a side that cannot take the last step is one shorter.
  std::vector<TraceStep> trace_b = {};
  std::optional<TraceStep> back_b = {};     ///< Beside the step that closes a loop.
  std::vector<Value> unmatched_image = {};  ///< Of A's last state, if B lacks it and the mapping is no renaming.

  uint64_t distinct_b = 0;
  Counts counts = {};
};

/// `reference` is the same pair on the evaluator, which confirms each difference; it may be `pair` itself. A has to
/// keep its fairness if B has any and `refines` is set. Call it on a large stack.
Comparison compare(const Pair& pair, const Pair& reference, bool refines, const SearchOptions& options);

}  // namespace fairway::comparing
