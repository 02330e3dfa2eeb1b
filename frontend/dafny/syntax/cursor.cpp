#include "frontend/dafny/syntax/cursor.h"

#include <algorithm>

#include "frontend/dafny/refusal.h"

namespace fairway::frontend::dafny {

const Token& Cursor::peek(size_t ahead) const { return tokens_[std::min(next_ + ahead, tokens_.size() - 1)]; }

const Token& Cursor::take() {
  const Token& token = peek();
  if (token.kind != Token::Kind::kEnd) ++next_;
  return token;
}

bool Cursor::sees(std::string_view text, size_t ahead) const {
  const Token& token = peek(ahead);
  return token.kind <= Token::Kind::kSymbol && token.text == text;
}

bool Cursor::sees_any(Words texts, size_t ahead) const {
  return std::ranges::any_of(texts, [&](std::string_view text) { return sees(text, ahead); });
}

bool Cursor::sees_joined(std::string_view first, std::string_view second) const {
  return sees(first) && sees(second, 1) && peek().end == peek(1).begin;
}

bool Cursor::accept(std::string_view text) { return accept_any({text}); }

bool Cursor::accept_any(Words texts) {
  if (!sees_any(texts)) return false;
  ++next_;
  return true;
}

void Cursor::expect(std::string_view text) {
  if (!accept(text)) fail_expecting("`" + std::string(text) + "`");
}

std::string Cursor::expect_name() {
  if (!sees_name()) fail_expecting("a name");
  return take().text;
}

void Cursor::expect_split(std::string_view first) {
  Token& token = tokens_[next_];
  if (token.kind != Token::Kind::kSymbol || token.text == first || !token.text.starts_with(first)) return expect(first);
  token.text.erase(0, first.size());
  token.begin += first.size();
}

size_t Cursor::past_brackets(size_t ahead) const {
  int depth = 0;
  do {
    if (sees_any({"(", "[", "{", "{:"}, ahead)) ++depth;
    if (sees_any({")", "]", "}"}, ahead)) --depth;
  } while (peek(++ahead).kind != Token::Kind::kEnd && depth > 0);
  return ahead;
}

At Cursor::span(size_t start) {
  return sources_.locate(file_, tokens_[start].begin, tokens_[std::max(next_, start + 1) - 1].end);
}

At Cursor::here() { return span(next_); }

void Cursor::fail_expecting(std::string_view what) {
  const Token& token = peek();
  const std::string found = token.kind == Token::Kind::kEnd
                                ? (token.begin < file_.text.size() ? "nothing more" : "the end of the file")
                                : "`" + std::string(file_.text.substr(token.begin, token.end - token.begin)) + "`";
  refuse(here(), "expected " + std::string(what) + ", but found " + found);
}

}  // namespace fairway::frontend::dafny
