#include "runtime/report/columns.h"

#include <algorithm>

#include "runtime/report/phrase.h"

namespace fairway::comparing {
namespace {

constexpr std::string_view kContinuation = "        ";

Columns::Lines broken(std::string line) {
  Columns::Lines lines;
  while (width_of(line) > Columns::kWidest) {
    size_t space = line.rfind(' ', Columns::kWidest);
    if (space == std::string::npos || space <= kContinuation.size()) space = line.find(' ', Columns::kWidest);
    if (space == std::string::npos) break;
    lines.push_back(line.substr(0, space));
    line.replace(0, space + 1, kContinuation);
  }
  lines.push_back(line);
  return lines;
}

}  // namespace

void Columns::add_block(const Lines& left, const Lines& right) {
  const auto at = [](const Lines& lines, size_t index) { return index < lines.size() ? lines[index] : std::string(); };
  if (!rows_.empty()) rows_.emplace_back();
  for (size_t line = 0; line < std::max(left.size(), right.size()); ++line) {
    const Lines first = broken(at(left, line));
    const Lines second = broken(at(right, line));
    for (size_t i = 0; i < std::max(first.size(), second.size()); ++i) rows_.emplace_back(at(first, i), at(second, i));
  }
}

std::string Columns::text() const {
  size_t width = 0;
  for (const auto& row : rows_) width = std::max(width, std::min(width_of(row.first), Columns::kWidest));
  std::string text;
  for (const auto& [left, right] : rows_) {
    text += left + std::string(width - std::min(width, width_of(left)), ' ');
    text += right.empty() ? " |\n" : " | " + right + '\n';
  }
  return text;
}

}  // namespace fairway::comparing
