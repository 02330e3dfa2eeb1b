// A result as one JSON object, with values in the Informal Trace Format.
#pragma once

#include <string>
#include <string_view>

#include "runtime/report/text.h"
#include "runtime/search/result.h"

namespace fairway {

/// What only the caller of the search knows.
struct RunSummary {
  std::string engine;  ///< "native" or "interpret"; empty if none ran.
  double translate_seconds = 0;
  double compile_seconds = 0;
  double search_seconds = 0;
};

/// One line, with its newline. For a run that ends before the search, pass a result with a verdict and a message.
std::string json_report(const SearchResult& result, const RunSummary& run, const TextStyle& style = {});

std::string to_itf(Value value);

/// A JSON string, with its quotes. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

}  // namespace fairway
