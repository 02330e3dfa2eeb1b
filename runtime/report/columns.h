// Two columns of text, side by side.
#pragma once

#include <string>
#include <vector>

namespace fairway::comparing {

class Columns {
 public:
  using Lines = std::vector<std::string>;
  static constexpr size_t kWidest = 58;

  /// Starts both on one line, and leaves a blank line before the next. Long lines are broken at spaces.
  void add_block(const Lines& left, const Lines& right);
  std::string text() const;

 private:
  std::vector<std::pair<std::string, std::string>> rows_;
};

}  // namespace fairway::comparing
