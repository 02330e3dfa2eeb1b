// A result as one JSON object, with values in the Informal Trace Format.
#pragma once

#include <string>
#include <string_view>

#include "runtime/explore/result.h"
#include "runtime/report/text.h"

namespace fairway {

/// A JSON string, with its quotes. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

template <class Text>
std::string json_array(size_t count, Text&& text_at) {
  std::string json = "[";
  for (size_t i = 0; i < count; ++i) json += (i == 0 ? "" : ", ") + text_at(i);
  return json + ']';
}

class JsonObject {
 public:
  JsonObject& add(std::string_view key, const std::string& json) {
    members_ += (members_.empty() ? "" : ", ") + json_string(key) + ": " + json;
    return *this;
  }
  JsonObject& add(std::string_view key, uint64_t number) { return add(key, std::to_string(number)); }
  JsonObject& add_all(const JsonObject& other) {
    members_ += (members_.empty() || other.members_.empty() ? "" : ", ") + other.members_;
    return *this;
  }
  std::string text() const { return '{' + members_ + '}'; }

 private:
  std::string members_;
};

/// What only the caller of the search knows.
struct RunSummary {
  std::string engine;         ///< "native" or "interpret"; empty if none ran.
  std::string instance = {};  ///< The values and bounds under which a Dafny model was searched.
  double translate_seconds = 0;
  double compile_seconds = 0;
  double search_seconds = 0;
  /// About the model and its configuration. The user has seen them before the search.
  std::vector<std::string> warnings = {};
};

/// One line, with its newline. For a run that ends before the search, pass a result with a verdict and a message.
std::string json_report(const SearchResult& result, const RunSummary& run, const TextStyle& style = {},
                        const JsonObject& further = {});

std::string to_itf(Value value);

std::string step_json(const TraceStep& step, const std::vector<std::string>& variables, const TextStyle& style);

}  // namespace fairway
