// A trace and the parts of a model as the values that TLC gives them: CounterExample and TLCGet("spec").
#pragma once

#include <string_view>
#include <utility>

#include "runtime/explore/result.h"
#include "runtime/search/coverage_figures.h"

namespace fairway {

/// The fields of the step's alias, or else its variables.
std::vector<std::pair<std::string_view, Value>> shown_variables(const TraceStep& step,
                                                                const std::vector<std::string>& variables);

// Both give temporaries.

/// A graph: `state` has a pair of number and record for each state, and `action` a triple for each step.
Value counterexample_of(const SearchResult& result, const ModelInfo& info);
/// For each kind of formula in the model, the set of their names and places, with what is known of their coverage.
Value outline_of(const ModelInfo& info, const CoverageFigures& coverage);

}  // namespace fairway
