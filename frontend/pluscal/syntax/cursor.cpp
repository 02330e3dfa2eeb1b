#include "frontend/pluscal/syntax/cursor.h"

#include <algorithm>

namespace fairway::frontend::pluscal {
namespace {

/// No expression holds one of these, except as the name of a field.
constexpr std::string_view kKeywords[] = {"assert", "begin",    "call",      "define",  "do",     "either",
                                          "else",   "elsif",    "end",       "fair",    "goto",   "if",
                                          "or",     "print",    "procedure", "process", "return", "skip",
                                          "then",   "variable", "variables", "while",   "with"};

bool is_keyword(const Token& token) { return std::ranges::count(kKeywords, token.text) > 0; }

}  // namespace

const Token& Cursor::peek(size_t ahead) const { return tokens_[std::min(next_ + ahead, tokens_.size() - 1)]; }

bool Cursor::sees_any(std::initializer_list<std::string_view> texts) const {
  return std::ranges::count(texts, peek().text) > 0;
}

bool Cursor::sees_label() const {
  return peek().kind == Token::Kind::kWord && !is_keyword(peek()) && peek(1).text == ":";
}

const Token& Cursor::take() {
  const Token& token = peek();
  if (token.kind != Token::Kind::kEnd) ++next_;
  return token;
}

bool Cursor::accept(std::string_view text) {
  if (!sees(text)) return false;
  take();
  return true;
}

void Cursor::expect(std::string_view text) {
  if (!accept(text)) fail("`" + std::string(text) + "`");
}

void Cursor::expect_semicolon() {
  if (accept(";")) return;
  if (sees_any(
          {"begin", "define", "do", "else", "elsif", "end", "fair", "macro", "or", "procedure", "process", "{", "}"}))
    return;
  if (sees_any({":=", "≔"})) refuse(peek().span, "syntax error: a `;` is missing in front of this assignment");
  fail("`;`");
}

void Cursor::fail(const std::string& expected) const {
  const std::string found = peek().kind == Token::Kind::kEnd ? "the end of the comment" : "`" + peek().text + "`";
  refuse(peek().span, "syntax error: expected " + expected + ", and found " + found);
}

Name Cursor::name(const char* of_what) {
  if (peek().kind != Token::Kind::kWord || is_keyword(peek())) fail(of_what);
  const Token& token = take();
  return {token.text, token.span};
}

Expression Cursor::expression() {
  Expression result = optional_expression();
  if (result.empty()) fail("an expression");
  return result;
}

Expression Cursor::optional_expression(bool ends_at_comma) {
  std::vector<Token> tokens;
  std::vector<Span> open_brackets;
  bool in_bounds = false;  // Between \A or \E and its colon.
  for (; peek().kind != Token::Kind::kEnd; tokens.push_back(take())) {
    const Token& token = peek();
    if (token.kind == Token::Kind::kInvalid) refuse(token.span, "this string is not closed on its line");
    const std::string before = tokens.empty() ? "" : tokens.back().text;
    const bool may_be_field = before == "." || before == "[" || before == ",";
    if ((is_keyword(token) && !may_be_field) || sees_any({";", ":=", "≔", "||", "‖"})) break;
    if (open_brackets.empty()) {
      if (token.nesting() < 0 || (sees(",") && ends_at_comma && !in_bounds)) break;
      in_bounds = sees_any({"\\A", "\\E", "∀", "∃", "\\forall", "\\exists"}) || (in_bounds && !sees(":"));
    }
    if (token.nesting() > 0) open_brackets.push_back(token.span);
    if (token.nesting() < 0) open_brackets.pop_back();
  }
  if (!open_brackets.empty()) {
    const std::string end = peek().kind == Token::Kind::kEnd ? "the end of the comment" : "`" + peek().text + "`";
    refuse(open_brackets.back(), "syntax error: this bracket is not closed before " + end + " in line " +
                                     std::to_string(peek().line + 1) + ", which ends the expression");
  }
  return Expression(std::move(tokens));
}

}  // namespace fairway::frontend::pluscal
