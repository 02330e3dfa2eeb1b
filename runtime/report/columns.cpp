#include "runtime/report/columns.h"

#include <algorithm>

namespace fairway::comparing {
namespace {

constexpr size_t kWidestColumn = 58;
constexpr std::string_view kContinuation = "        ";

size_t code_points(std::string_view text) {
  return static_cast<size_t>(
      std::ranges::count_if(text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }));
}

Columns::Lines broken(std::string line) {
  Columns::Lines lines;
  while (line.size() > kWidestColumn) {
    size_t space = line.rfind(' ', kWidestColumn);
    if (space == std::string::npos || space <= kContinuation.size()) space = line.find(' ', kWidestColumn);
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
  for (const auto& row : rows_) width = std::max(width, std::min(code_points(row.first), kWidestColumn));
  std::string text;
  for (const auto& [left, right] : rows_) {
    text += left + std::string(width - std::min(width, code_points(left)), ' ');
    text += right.empty() ? " |\n" : " | " + right + '\n';
  }
  return text;
}

}  // namespace fairway::comparing
