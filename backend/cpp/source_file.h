// Collects the text of a file. It takes the notes out, and keeps the lines that they were on.
#pragma once

#include "backend/cpp/unit.h"

namespace fairway::backend {

class SourceFile {
 public:
  explicit SourceFile(const Unit& unit) : unit_(unit) {}

  void add(std::string_view text);
  /// Gives the next line that number, so that no two files of a checker have one line.
  void number_from(typed::Line line);

  /// On each line, those that are likely to fail come first.
  std::vector<typed::Origin> origins() const;
  std::string text() && { return std::move(text_); }

 private:
  const Unit& unit_;
  std::string text_;
  typed::Line line_ = 1;
  std::vector<std::pair<typed::Line, Mark>> marks_;
};

}  // namespace fairway::backend
