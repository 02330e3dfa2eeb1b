#include "backend/cpp/source_file.h"

#include <algorithm>

#include "backend/cpp/text.h"

namespace fairway::backend {

void SourceFile::add(std::string_view text) {
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != kNoteStart) {
      text_ += text[i];
      line_ += text[i] == '\n' ? 1 : 0;
      continue;
    }
    const size_t end = text.find(kNoteEnd, i);
    marks_.emplace_back(line_, unit_.mark(std::stoul(std::string(text.substr(i + 1, end - i - 1)))));
    i = end;
  }
}

void SourceFile::number_from(typed::Line line) {
  add("#line " + std::to_string(line) + '\n');
  line_ = line;
}

std::vector<typed::Origin> SourceFile::origins() const {
  auto marks = marks_;
  std::ranges::stable_sort(marks, {}, [](const auto& each) { return std::pair(each.first, !each.second.is_likely); });
  std::vector<typed::Origin> origins;
  std::set<std::pair<typed::Line, typed::Doing>> seen;
  for (const auto& [line, mark] : marks) {
    if (seen.emplace(line, mark.doing).second) origins.push_back({line, mark.doing, mark.at});
  }
  return origins;
}

}  // namespace fairway::backend
