// The files of -dump, -dumpTrace and -simulate file=. Each function throws a Failure if it cannot write.
#pragma once

#include "driver/tlc/messages.h"
#include "runtime/explore/result.h"

namespace fairway::driver::tlc {

void write_graph(const GraphDump& dump, const Picture& picture, const std::vector<std::string>& variables);

/// Of a result that has a trace. Call it within a ModelScope.
void write_trace(const TraceDump& dump, const SearchResult& result, const ModelInfo& info, Messages& out);

/// A module with a definition for each state.
void write_behaviour(const std::string& path, const std::vector<TraceStep>& trace,
                     const std::vector<std::string>& variables);

}  // namespace fairway::driver::tlc
