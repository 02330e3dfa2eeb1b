#include "frontend/config/tokens.h"

#include <llvm/ADT/StringExtras.h>

#include "frontend/decoding.h"
#include "frontend/sources.h"
#include "ir/diagnostics.h"

namespace fairway::frontend::config {
namespace {

bool in_word(char c) { return llvm::isAlnum(c) || c == '_'; }

/// Operators such as `++` and `\prec` can be replaced, so they are names too.
bool in_operator(char c) {
  return static_cast<unsigned char>(c) >= 0x80 || std::string_view("+-*/^%&|$#?@:<>!.~").find(c) != std::string::npos;
}

class Tokeniser {
 public:
  Tokeniser(const SourceFile& file, Sources& sources, ir::Diagnostics& diagnostics)
      : file_(file), sources_(sources), diagnostics_(diagnostics) {}

  Token next() {
    skip_blanks();
    begin_ = position_;
    if (at_end()) return token(Token::Kind::kEnd);
    if (peek() == '"') return string();
    if (in_word(peek()) || (peek() == '-' && llvm::isDigit(peek(1)))) return word();
    return symbol();
  }

 private:
  bool at_end() const { return position_ >= file_.text.size(); }
  char peek(size_t ahead = 0) const {
    return position_ + ahead < file_.text.size() ? file_.text[position_ + ahead] : 0;
  }
  bool sees(std::string_view text) const { return file_.text.substr(position_).starts_with(text); }
  const OddSpace* odd_space() const { return odd_space_at(file_.text.substr(position_)); }
  bool skip(std::string_view text) {
    if (!sees(text)) return false;
    position_ += text.size();
    return true;
  }
  Token token(Token::Kind kind) {
    if (const At odd = sources_.find_undecodable(file_, begin_, position_))
      diagnostics_.config_error(odd, kUndecodableMessage);
    return {kind, std::string(file_.text.substr(begin_, position_ - begin_)), sources_.locate(file_, begin_, position_),
            begin_, position_};
  }

  void skip_blanks() {
    while (!at_end()) {
      if (sees("\\*")) {
        while (!at_end() && peek() != '\n') ++position_;
      } else if (sees("(*")) {
        skip_block_comment();
      } else if (llvm::isSpace(peek())) {
        ++position_;
      } else if (const OddSpace* space = odd_space()) {
        position_ += space->bytes.size();
      } else {
        return;
      }
    }
  }

  void skip_block_comment() {
    const size_t opening = position_;
    for (int depth = 0; !at_end();) {
      if (skip("(*")) {
        ++depth;
      } else if (!skip("*)")) {
        ++position_;
      } else if (--depth == 0) {
        return;
      }
    }
    diagnostics_.config_error(sources_.locate(file_, opening, opening + 2), "this comment is never closed; add *)");
  }

  Token string() {
    ++position_;
    while (!at_end() && peek() != '"' && peek() != '\n') position_ += peek() == '\\' && peek(1) != 0 ? 2 : 1;
    const std::string_view content = file_.text.substr(begin_ + 1, position_ - begin_ - 1);
    const bool closed = skip("\"");
    Token result = token(Token::Kind::kString);
    if (!closed) diagnostics_.config_error(result.at, "this string is not closed on its line");
    result.text = content;
    return result;
  }

  Token word() {
    skip("-");
    while (llvm::isDigit(peek())) ++position_;
    if (!in_word(peek())) return token(Token::Kind::kNumber);
    // Dafny's names may hold ' and ?, and are qualified with a dot.
    while (in_word(peek()) || peek() == '\'' || peek() == '?' || (peek() == '.' && in_word(peek(1)))) ++position_;
    return token(Token::Kind::kWord);
  }

  Token symbol() {
    if (skip("<-") || skip("←") || skip("⟵"))
      return {Token::Kind::kSymbol, "<-", token(Token::Kind::kSymbol).at, begin_, position_};
    if (skip("\\")) {
      while (llvm::isAlpha(peek())) ++position_;
    } else if (!skip("..") && in_operator(file_.text[position_++])) {
      while (in_operator(peek()) && !sees("<-") && odd_space() == nullptr) ++position_;
    }
    return token(Token::Kind::kSymbol);
  }

  const SourceFile& file_;
  Sources& sources_;
  ir::Diagnostics& diagnostics_;
  size_t begin_ = 0;
  size_t position_ = 0;
};

}  // namespace

std::vector<Token> tokenise(const SourceFile& file, Sources& sources, ir::Diagnostics& diagnostics) {
  Tokeniser tokeniser(file, sources, diagnostics);
  std::vector<Token> tokens = {tokeniser.next()};
  while (tokens.back().kind != Token::Kind::kEnd) tokens.push_back(tokeniser.next());
  return tokens;
}

}  // namespace fairway::frontend::config
