#include "frontend/pluscal/syntax/tokens.h"

#include <algorithm>

#include "frontend/decoding.h"

namespace fairway::frontend::pluscal {
namespace {

constexpr int kTabWidth = 8;

/// Those of several characters, each before its own prefixes.
constexpr std::string_view kSymbols[] = {"-+->", "(\\X)", "(+)", "(-)", "(.)", "(/)", "<=>", "|->", "::=", "...", ">>_",
                                         "⟩_",   "]_",    "<<",  ">>",  "<>",  "[]",  "^+",  "^*",  "^#",  "=>",  "~>",
                                         "/\\",  "\\/",   "||",  "&&",  "++",  "--",  "**",  "//",  "^^",  "|-",  "|=",
                                         "-|",   "=|",    "<:",  ":>",  ":=",  "/=",  "=<",  "<=",  ">=",  "->",  "<-",
                                         "==",   "..",    "$$",  "??",  "%%",  "##",  "@@",  "!!",  "-."};

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

size_t run_end(std::string_view text, size_t from, bool (*belongs)(char)) {
  while (from < text.size() && belongs(text[from])) ++from;
  return from;
}

std::pair<Token::Kind, size_t> first_token(std::string_view text) {
  using Kind = Token::Kind;
  if (text.starts_with("WF_") || text.starts_with("SF_")) return {Kind::kSymbol, 3};
  if (const size_t size = run_end(text, 0, in_word); size > 0)
    return {run_end(text, 0, is_digit) == size ? Kind::kNumber : Kind::kWord, size};
  if (text[0] == '"') {
    size_t end = 1;
    while (end < text.size() && text[end] != '"' && text[end] != '\n')
      end += text.substr(end, 2) == "\\\"" || text.substr(end, 2) == "\\\\" ? 2 : 1;
    return end < text.size() && text[end] == '"' ? std::pair(Kind::kString, end + 1) : std::pair(Kind::kInvalid, end);
  }
  if (const size_t size = run_end(text, 1, is_letter); text[0] == '\\' && size > 1) {
    const bool is_base = size == 2 && std::string_view("bBoOhH").find(text[1]) != std::string_view::npos;
    const bool is_number = is_base && text.size() > 2 && is_digit(text[2]);
    return is_number ? std::pair(Kind::kNumber, run_end(text, 2, in_word)) : std::pair(Kind::kSymbol, size);
  }
  for (const std::string_view symbol : kSymbols) {
    if (text.starts_with(symbol)) return {Kind::kSymbol, symbol.size()};
  }
  return {Kind::kSymbol, run_end(text, 1, continues_character)};
}

}  // namespace

bool in_word(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

void refuse(Span span, std::string message) { throw Refusal{{{span, std::move(message)}}}; }

int Token::width() const {
  return static_cast<int>(std::ssize(text) - std::ranges::count_if(text, continues_character));
}

int Token::nesting() const {
  for (const char* opener : {"(", "[", "{", "<<", "⟨"}) {
    if (text == opener) return 1;
  }
  for (const char* closer : {")", "]", "}", ">>", "⟩", "]_", ">>_", "⟩_"}) {
    if (text == closer) return -1;
  }
  return 0;
}

std::vector<Token> tokenize(std::string_view text, size_t begin) {
  size_t position = 0;
  int line = 0;
  int column = 0;
  const auto advance = [&](size_t count) {
    for (const char c : text.substr(position, count)) {
      ++position;
      if (c == '\n') ++line;
      column = c == '\n'   ? 0
               : c == '\t' ? column + kTabWidth - column % kTabWidth
                           : column + (continues_character(c) ? 0 : 1);
    }
  };
  advance(begin);

  std::vector<Token> tokens;
  for (int comments = 0; position < text.size();) {
    const std::string_view rest = text.substr(position);
    if (rest.starts_with("(*") || rest.starts_with("*)")) {
      comments += rest[0] == '(' ? 1 : -1;
      if (comments < 0) break;
      advance(2);
    } else if (comments > 0 || static_cast<unsigned char>(rest[0]) <= ' ') {
      advance(1);
    } else if (rest.starts_with("\\*")) {
      advance(rest.find('\n'));
    } else {
      auto [kind, size] = first_token(rest);
      // In a row of stars, the last belongs to the end of the comment.
      if (size > 1 && rest.substr(size - 1, 2) == "*)") --size;
      tokens.push_back({kind, std::string(rest.substr(0, size)), Span::of(position, size), line, column});
      advance(size);
    }
  }
  tokens.push_back(
      {Token::Kind::kEnd, "", Span::of(position, std::min<size_t>(2, text.size() - position)), line, column});
  return tokens;
}

}  // namespace fairway::frontend::pluscal
