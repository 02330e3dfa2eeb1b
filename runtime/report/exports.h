// A result for other tools.
#pragma once

#include "runtime/report/text.h"

namespace fairway {

/// The result's picture, for Graphviz, with the states of the trace marked.
std::string dot_report(const SearchResult& result, const TextStyle& style);

/// The trace in the Informal Trace Format. It has no states if the result has no trace.
std::string itf_report(const SearchResult& result, const TextStyle& style);

}  // namespace fairway
