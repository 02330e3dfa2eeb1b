// The escapes in the strings of TLA+ modules and .cfg files.
#pragma once

#include <string>
#include <string_view>

namespace fairway::frontend {

/// The text that stands between a string's quotes, as the string that it means.
inline std::string unescaped(std::string_view written) {
  constexpr std::string_view kLetters = "ntrf\\\"";
  constexpr std::string_view kMeanings = "\n\t\r\f\\\"";
  std::string text;
  for (size_t i = 0; i < written.size(); ++i) {
    const size_t escape =
        written[i] == '\\' && i + 1 < written.size() ? kLetters.find(written[i + 1]) : std::string::npos;
    text += escape == std::string::npos ? written[i] : kMeanings[escape];
    if (escape != std::string::npos) ++i;
  }
  return text;
}

}  // namespace fairway::frontend
