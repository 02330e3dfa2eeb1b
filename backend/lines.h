// Indented C++ statements.
#pragma once

#include <string>
#include <vector>

namespace fairway::backend {

class Lines {
 public:
  bool empty() const { return lines_.empty(); }

  /// A line that has line ends in it is continued with a further indent.
  void add(std::string line) { lines_.push_back({0, std::move(line)}); }
  void append(Lines more, int indent = 0);
  /// `head { body }`, on one line if the body is one short statement.
  void add_block(const std::string& head, Lines body, const std::string& close = "}");
  /// `if (condition) { then } else { otherwise }`, without an empty half.
  void add_if(const std::string& condition, Lines then, Lines otherwise = {});

  std::string text() const;

 private:
  struct Line {
    int indent;
    std::string text;
  };

  std::vector<Line> lines_;
};

/// The parts with the separator between them, broken into lines if they are long.
std::string joined(const std::vector<std::string>& parts, const std::string& separator = ", ");

/// Without the parentheses that enclose all of it.
std::string bare(const std::string& expression);

/// A string literal that means these bytes, whatever they are.
std::string string_literal(std::string_view text);

/// Text that is safe after `//`.
std::string comment(std::string_view text);

}  // namespace fairway::backend
