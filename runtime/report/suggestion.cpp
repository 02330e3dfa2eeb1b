#include "runtime/report/suggestion.h"

#include <algorithm>
#include <cctype>

namespace fairway {
namespace {

constexpr size_t kLongestName = 100;

// The letters to insert, remove, replace or swap. Their case is free.
size_t distance(std::string_view a, std::string_view b) {
  const auto alike = [&](size_t i, size_t j) {
    return std::tolower(static_cast<unsigned char>(a[i - 1])) == std::tolower(static_cast<unsigned char>(b[j - 1]));
  };
  std::vector edits(a.size() + 1, std::vector<size_t>(b.size() + 1));
  for (size_t i = 0; i <= a.size(); ++i) {
    for (size_t j = 0; j <= b.size(); ++j) {
      size_t& least = edits[i][j] = i + j;
      if (i > 0 && j > 0)
        least = std::min({edits[i - 1][j] + 1, edits[i][j - 1] + 1, edits[i - 1][j - 1] + (alike(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && alike(i, j - 1) && alike(i - 1, j)) least = std::min(least, edits[i - 2][j - 2] + 1);
    }
  }
  return edits[a.size()][b.size()];
}

}  // namespace

std::string suggestion(std::string_view written, const std::vector<std::string>& known) {
  const std::string* nearest = nullptr;
  size_t limit = std::min<size_t>(written.size() / 3, 3) + 1;
  for (const std::string& name : known) {
    const auto [shorter, longer] = std::minmax({name.size(), written.size()});
    if (name == written || longer > kLongestName || longer - shorter >= limit) continue;
    if (const size_t edits = distance(written, name); edits < limit) {
      limit = edits;
      nearest = &name;
    }
  }
  return nearest == nullptr ? "" : "; did you mean " + *nearest + '?';
}

}  // namespace fairway
