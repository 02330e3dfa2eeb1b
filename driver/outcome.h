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

/// For a command whose answer is more than the result of one search.
struct OwnReport {
  std::string text = {};  ///< In place of the usual text, unless it is empty.
  JsonObject json = {};   ///< Besides the usual members.
};

}  // namespace fairway::driver
