// TLA+ text that remembers, for each byte, the part of the algorithm that it stands for.
#pragma once

#include "frontend/pluscal/syntax/expression.h"

namespace fairway::frontend::pluscal {

class Output {
 public:
  /// What the translator's own words stand for from now on.
  Output& from(Span origin);
  Output& operator<<(std::string_view text);
  Output& operator<<(const Expression& expression);
  /// The right side of `=` or `\in`, in parentheses unless it surely binds more tightly.
  Output& operand(const Expression& expression);
  /// `a, b, c`, in lines that start at the current column.
  Output& list(const std::vector<std::string>& items);
  Output& line(int indent = 0);

  int column() const { return column_; }
  DerivedText take() && { return std::move(result_); }

 private:
  void put(std::string_view text, Span origin);

  DerivedText result_;
  Span origin_ = {};
  int column_ = 0;
};

/// Writes `/\` or `\/` in one column, each on a new line.
class Bullets {
 public:
  Bullets(Output& out, const char* bullet) : out_(out), bullet_(bullet), column_(out.column()) {}

  Output& next() {
    if (count_++ > 0) out_.line(column_);
    return out_ << bullet_ << " ";
  }
  bool empty() const { return count_ == 0; }

 private:
  Output& out_;
  const char* bullet_;
  int column_;
  int count_ = 0;
};

inline constexpr const char* kAnd = "/\\";
inline constexpr const char* kOr = "\\/";

}  // namespace fairway::frontend::pluscal
