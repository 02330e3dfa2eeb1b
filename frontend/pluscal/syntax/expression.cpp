#include "frontend/pluscal/syntax/expression.h"

#include <algorithm>

namespace fairway::frontend::pluscal {
namespace {

void append(std::vector<Token>& tokens, const Expression& block, int line, int column) {
  for (Token token : block.tokens()) {
    token.line += line;
    token.column += column;
    tokens.push_back(std::move(token));
  }
}

int end_column(const Token& token) { return token.column + token.width(); }

}  // namespace

Expression::Expression(std::vector<Token> tokens) : tokens_(std::move(tokens)) {
  if (empty()) return;
  const int top = tokens_[0].line;
  int left = tokens_[0].column;
  for (const Token& token : tokens_) left = std::min(left, token.column);
  for (Token& token : tokens_) {
    token.line -= top;
    token.column -= left;
  }
}

Expression Expression::made(std::string_view text, Span origin) {
  std::vector<Token> tokens = tokenize(text, 0);
  tokens.pop_back();
  for (Token& token : tokens) {
    token.span = origin;
    token.is_own_stack = token.text == "stack";
  }
  return Expression(std::move(tokens));
}

Expression Expression::operator+(const Expression& other) const {
  if (empty()) return other;
  std::vector<Token> tokens = tokens_;
  append(tokens, other, tokens_.back().line, end_column(tokens_.back()));
  return Expression(std::move(tokens));
}

Expression Expression::within(std::string_view opener, std::string_view closer) const {
  return made(opener, tokens_.front().span) + *this + made(closer, tokens_.back().span);
}

bool Expression::is_field(size_t index) const {
  if (index == 0) return false;
  const std::string& before = tokens_[index - 1].text;
  if (before == ".") return true;
  if (index + 1 == tokens_.size() || (before != "[" && before != ",")) return false;
  const std::string& after = tokens_[index + 1].text;
  return after == ":" || after == "|->" || after == "↦";
}

std::optional<size_t> Expression::token_above(size_t index) const {
  for (size_t i = index; i-- > 0;) {
    if (tokens_[i].column <= tokens_[index].column) return i;
  }
  return std::nullopt;
}

Expression Expression::replaced(const Replacer& replace) const {
  std::vector<Token> result;
  std::vector<int> moves(tokens_.size());
  int added_lines = 0;
  int move = 0;
  for (size_t i = 0; i < tokens_.size(); ++i) {
    Token token = tokens_[i];
    if (i > 0 && token.line != tokens_[i - 1].line) {
      const std::optional<size_t> above = token_above(i);
      move = above ? moves[*above] : 0;
    }
    moves[i] = move;
    token.line += added_lines;
    token.column += move;
    const std::optional<Expression> replacement =
        token.kind == Token::Kind::kWord && !is_field(i) ? replace(token) : std::nullopt;
    if (!replacement) {
      result.push_back(std::move(token));
      continue;
    }
    append(result, *replacement, token.line, token.column);
    added_lines += replacement->lines() - 1;
    move += end_column(result.back()) - end_column(token);
  }
  return Expression(std::move(result));
}

}  // namespace fairway::frontend::pluscal
