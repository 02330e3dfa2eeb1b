// PlusCal treats a TLA+ expression as a block of tokens: macros and renamings replace tokens, and only the translation
// is parsed as TLA+. The block keeps its shape, because columns give lists of /\ and \/ their meaning.
#pragma once

#include <functional>
#include <optional>

#include "frontend/pluscal/syntax/tokens.h"

namespace fairway::frontend::pluscal {

class Expression {
 public:
  Expression() = default;
  /// Moves the block to line 0 and column 0.
  explicit Expression(std::vector<Token> tokens);
  /// Text of the translator's own, which stands for that part of the algorithm.
  static Expression made(std::string_view text, Span origin);

  const std::vector<Token>& tokens() const { return tokens_; }
  bool empty() const { return tokens_.empty(); }
  bool is(std::string_view token) const { return tokens_.size() == 1 && tokens_[0].text == token; }
  int lines() const { return empty() ? 0 : tokens_.back().line + 1; }

  /// With `other` directly behind the last token.
  Expression operator+(const Expression& other) const;
  /// Between the two brackets.
  Expression within(std::string_view opener, std::string_view closer) const;

  using Replacer = std::function<std::optional<Expression>(const Token& word)>;
  /// Offers each word that is not the name of a record's field. A line moves along with the token above its start.
  Expression replaced(const Replacer& replace) const;

 private:
  bool is_field(size_t index) const;
  /// The token at or left of this one's column, in the nearest line above that has one.
  std::optional<size_t> token_above(size_t index) const;

  std::vector<Token> tokens_;
};

}  // namespace fairway::frontend::pluscal
