#include "frontend/dafny/syntax/lexer.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/ConvertUTF.h>

#include <algorithm>
#include <utility>

#include "frontend/dafny/refusal.h"
#include "frontend/decoding.h"

namespace fairway::frontend::dafny {
namespace {

/// Words that some version of Dafny allows as names (`opaque`, `least`, `is`, `for`, ...) are left to the parser.
constexpr std::string_view kKeywords =
    " abstract as assert assume break by calc case class codatatype colemma const constructor copredicate datatype"
    " decreases else ensures exists export extends false forall function ghost if imap import in include invariant"
    " iset iterator label lemma map match method modifies modify module multiset new newtype null old opened predicate"
    " print provides reads refines requires return returns reveal reveals seq set static then this trait true twostate"
    " type var while witness yield yields ";

/// Longest first.
constexpr std::string_view kSymbols[] = {"<==>", "==>", "<==", "-->", "...", "::", ":=", ":|", ":-", "..", "!!",
                                         "!=",   "==",  "<=",  ">=",  "&&",  "||", "=>", "->", "~>", "{:"};
constexpr std::string_view kSingleSymbols = "(){}[]<>,;:.|&^+-*/%!=#`@";

constexpr std::pair<std::string_view, std::string_view> kUnicodeSymbols[] = {
    {"⇔", "<==>"}, {"⇒", "==>"}, {"⇐", "<=="}, {"∧", "&&"}, {"∨", "||"},     {"¬", "!"},
    {"≠", "!="},   {"≤", "<="},  {"≥", ">="},  {"•", "::"}, {"∀", "forall"}, {"∃", "exists"}};

bool is_name_part(char c) { return llvm::isAlnum(c) || c == '_' || c == '\'' || c == '?'; }
bool is_keyword(const std::string& word) { return kKeywords.find(' ' + word + ' ') != std::string_view::npos; }

class Lexer {
 public:
  Lexer(const SourceFile& file, Sources& sources, Span span)
      : file_(file), sources_(sources), text_(file.text.substr(0, span.end)), next_(span.begin) {}

  std::vector<Token> run() {
    for (skip_blanks(); next_ < text_.size(); skip_blanks()) {
      begin_ = next_;
      expect_decodable(begin_ + kUndecodable.size());
      read_token();
      expect_decodable(next_);
    }
    begin_ = next_;
    add(Token::Kind::kEnd, "");
    return std::move(tokens_);
  }

 private:
  char peek(size_t ahead = 0) const { return next_ + ahead < text_.size() ? text_[next_ + ahead] : '\0'; }
  std::string spelling() const { return std::string(text_.substr(begin_, next_ - begin_)); }
  void add(Token::Kind kind, std::string text) { tokens_.push_back({kind, std::move(text), begin_, next_}); }
  [[noreturn]] void fail(const std::string& message) { refuse(sources_.locate(file_, begin_, begin_ + 1), message); }

  void expect_decodable(size_t end) {
    if (const At odd = sources_.find_undecodable(file_, begin_, end)) refuse(odd, kUndecodableMessage);
  }

  bool accept(std::string_view prefix) {
    if (!text_.substr(next_).starts_with(prefix)) return false;
    next_ += prefix.size();
    return true;
  }

  void skip_blanks() {
    while (next_ < text_.size()) {
      begin_ = next_;
      if (accept("//")) {
        next_ = std::min(text_.find('\n', next_), text_.size());
      } else if (accept("/*")) {
        skip_comment();
      } else if (llvm::isSpace(peek())) {
        ++next_;
      } else {
        return;
      }
    }
  }

  void skip_comment() {
    for (int depth = 1; depth > 0;) {
      if (next_ >= text_.size()) fail("this comment is never closed");
      if (accept("/*")) {
        ++depth;
      } else if (accept("*/")) {
        --depth;
      } else {
        ++next_;
      }
    }
  }

  void read_token() {
    if (llvm::isDigit(peek())) {
      read_number();
    } else if (llvm::isAlpha(peek()) || peek() == '_') {
      while (is_name_part(peek())) ++next_;
      add(is_keyword(spelling()) ? Token::Kind::kKeyword : Token::Kind::kName, spelling());
    } else if (accept("@\"")) {
      read_verbatim_string();
    } else if (accept("\"")) {
      add(Token::Kind::kString, read_quoted('"'));
    } else if (accept("'")) {
      add(Token::Kind::kCharacter, read_quoted('\''));
    } else {
      read_symbol();
    }
  }

  void read_number() {
    const bool hexadecimal = accept("0x");
    const auto skip_digits = [&] {
      while (peek() == '_' || (hexadecimal ? llvm::isHexDigit(peek()) : llvm::isDigit(peek()))) ++next_;
    };
    skip_digits();
    // In `pair.0.1` the digits are members.
    const bool is_member =
        !tokens_.empty() && tokens_.back().kind == Token::Kind::kSymbol && tokens_.back().text == ".";
    const bool real = !is_member && peek() == '.' && llvm::isDigit(peek(1));
    if (real) {
      ++next_;
      skip_digits();
    }
    std::string digits = spelling();
    std::erase(digits, '_');
    add(real ? Token::Kind::kReal : Token::Kind::kInteger, digits);
  }

  void read_verbatim_string() {
    std::string value;
    while (peek() != '"' || peek(1) == '"') {
      if (next_ >= text_.size()) fail("this string is never closed");
      value += peek();
      next_ += peek() == '"' ? 2 : 1;
    }
    ++next_;
    add(Token::Kind::kString, value);
  }

  std::string read_quoted(char quote) {
    std::string value;
    while (peek() != quote) {
      if (next_ >= text_.size() || peek() == '\n') fail("this quotation is never closed");
      if (accept("\\")) {
        value += read_escape();
      } else {
        value += text_[next_++];
      }
    }
    ++next_;
    return value;
  }

  std::string read_escape() {
    constexpr std::pair<std::string_view, char> kEscapes[] = {{"n", '\n'},  {"r", '\r'}, {"t", '\t'}, {"0", '\0'},
                                                              {"\\", '\\'}, {"\"", '"'}, {"'", '\''}};
    for (const auto& [letter, meaning] : kEscapes) {
      if (accept(letter)) return {meaning};
    }
    const bool braced = accept("U{");
    if (!braced && !accept("u")) fail("unknown escape in this quotation");
    unsigned code = 0;
    for (int digits = 0; digits < (braced ? 6 : 4) && llvm::isHexDigit(peek()); ++digits) {
      code = code * 16 + llvm::hexDigitValue(text_[next_++]);
      if (braced) accept("_");
    }
    char bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
    char* end = bytes;
    if ((braced && !accept("}")) || !llvm::ConvertCodePointToUTF8(code, end)) fail("malformed Unicode escape");
    return {bytes, end};
  }

  void read_symbol() {
    if (!is_name_part(peek(3)) && accept("!in")) return add(Token::Kind::kSymbol, "!in");
    for (const std::string_view symbol : kSymbols) {
      if (accept(symbol)) return add(Token::Kind::kSymbol, spelling());
    }
    for (const auto& [symbol, ascii] : kUnicodeSymbols) {
      if (accept(symbol)) return add(Token::Kind::kSymbol, std::string(ascii));
    }
    if (const OddSpace* space = odd_space_at(text_.substr(next_))) fail(space->complaint());
    if (kSingleSymbols.find(peek()) == std::string_view::npos) fail("this character is not part of Dafny");
    ++next_;
    add(Token::Kind::kSymbol, spelling());
  }

  const SourceFile& file_;
  Sources& sources_;
  std::string_view text_;
  size_t begin_ = 0;
  size_t next_;
  std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenize(const SourceFile& file, Sources& sources, Span span) {
  return Lexer(file, sources, span).run();
}

}  // namespace fairway::frontend::dafny
