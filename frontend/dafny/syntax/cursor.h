// A position in a file's tokens, with the look-ahead and the errors that a recursive-descent parser needs.
#pragma once

#include <initializer_list>

#include "frontend/dafny/syntax/lexer.h"

namespace fairway::frontend::dafny {

class Cursor {
 public:
  using Words = std::initializer_list<std::string_view>;

  Cursor(const SourceFile& file, Sources& sources, Span span)
      : file_(file), sources_(sources), tokens_(tokenize(file, sources, span)) {}

  const Token& peek(size_t ahead = 0) const;
  const Token& take();
  /// Whether a symbol, keyword or name with that spelling comes next.
  bool sees(std::string_view text, size_t ahead = 0) const;
  bool sees_any(Words texts, size_t ahead = 0) const;
  bool sees_name(size_t ahead = 0) const { return peek(ahead).kind == Token::Kind::kName; }
  /// Two symbols with nothing between them.
  bool sees_joined(std::string_view first, std::string_view second) const;
  bool accept(std::string_view text);
  bool accept_any(Words texts);
  void expect(std::string_view text);
  std::string expect_name();
  /// Takes `first` off the front of a longer symbol if need be: the `>` of `>=`.
  void expect_split(std::string_view first);
  /// How far ahead the token after the bracket that closes the token at `ahead` lies.
  size_t past_brackets(size_t ahead = 0) const;

  size_t position() const { return next_; }
  void return_to(size_t position) { next_ = position; }
  /// From the token at `start` to the last one taken.
  At span(size_t start);
  At here();
  [[noreturn]] void fail_expecting(std::string_view what);

 private:
  const SourceFile& file_;
  Sources& sources_;
  std::vector<Token> tokens_;
  size_t next_ = 0;
};

}  // namespace fairway::frontend::dafny
