// Steps through the tokens of an algorithm, and knows where a name, an expression and a statement end.
#pragma once

#include <initializer_list>

#include "frontend/pluscal/syntax/ast.h"

namespace fairway::frontend::pluscal {

/// What does not fit is thrown as a Refusal.
class Cursor {
 public:
  explicit Cursor(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}

  const Token& peek(size_t ahead = 0) const;
  bool sees(std::string_view text) const { return peek().text == text; }
  bool sees_any(std::initializer_list<std::string_view> texts) const;
  bool sees_label() const;

  const Token& take();
  bool accept(std::string_view text);
  void expect(std::string_view text);
  /// A semicolon, which may be left out in front of what closes a block or starts a part of the algorithm.
  void expect_semicolon();
  [[noreturn]] void fail(const std::string& expected) const;

  Name name(const char* of_what);
  Expression expression();
  Expression optional_expression(bool ends_at_comma = true);

 private:
  std::vector<Token> tokens_;
  size_t next_ = 0;
};

}  // namespace fairway::frontend::pluscal
