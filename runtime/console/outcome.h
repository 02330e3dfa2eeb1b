// What a command has to report.
#pragma once

#include "runtime/report/json.h"
#include "runtime/report/text.h"

namespace fairway::driver {

/// It points into the workspace.
struct Outcome {
  SearchResult result = {};
  RunSummary run = {};
  TextStyle style = {};  ///< For text_report: the model's own notation.
};

/// One model's trace.
struct Side {
  std::string title;
  std::vector<std::string> variables;
  std::vector<TraceStep> trace;
  TextStyle style;
};

/// What a command adds to the result of its search.
struct OwnReport {
  std::string text = {};  ///< In place of the usual text, unless it is empty.
  JsonObject json = {};   ///< Besides the usual members.

  // For the web page.
  std::string title = {};
  std::optional<Side> second = {};
  /// The text of a file of the model; empty if it is not at hand.
  std::function<std::string_view(std::string_view path)> source_of = [](std::string_view) { return ""; };
};

}  // namespace fairway::driver
