#include "frontend/pluscal/translation/output.h"

#include <algorithm>

#include "frontend/decoding.h"

namespace fairway::frontend::pluscal {
namespace {

constexpr int kLineWidth = 80;
constexpr std::string_view kTightSymbols[] = {"+",  "-",  "*",   "%",     "^",     ".",       "..",    "'",  "!",
                                              "\\", ":>", "\\o", "\\div", "\\cup", "\\union", "\\cap", "@@", "\\X"};

bool binds_tightly(const Expression& expression) {
  int depth = 0;
  for (const Token& token : expression.tokens()) {
    const bool is_operator = token.kind == Token::Kind::kSymbol && token.nesting() == 0;
    if (depth == 0 && is_operator && std::ranges::count(kTightSymbols, token.text) == 0) return false;
    depth += token.nesting();
  }
  return true;
}

}  // namespace

void Output::put(std::string_view text, Span origin) {
  result_.append(text, origin);
  for (const char c : text) column_ = c == '\n' ? 0 : column_ + (continues_character(c) ? 0 : 1);
}

Output& Output::from(Span origin) {
  origin_ = origin;
  return *this;
}

Output& Output::operator<<(std::string_view text) {
  put(text, origin_);
  return *this;
}

Output& Output::operator<<(const Expression& expression) {
  const int left = column_;
  int row = 0;
  for (const Token& token : expression.tokens()) {
    for (; row < token.line; ++row) line();
    put(std::string(static_cast<size_t>(std::max(left + token.column - column_, 0)), ' '), token.span);
    put(token.text, token.span);
    origin_ = token.span;
  }
  return *this;
}

Output& Output::operand(const Expression& expression) {
  return *this << (binds_tightly(expression) ? expression : expression.within("(", ")"));
}

Output& Output::list(const std::vector<std::string>& items) {
  const int left = column_;
  for (const std::string& item : items) {
    if (&item != items.data()) {
      *this << ",";
      column_ + std::ssize(item) + 3 >= kLineWidth ? line(left) : *this << " ";
    }
    *this << item;
  }
  return *this;
}

Output& Output::line(int indent) { return *this << '\n' + std::string(static_cast<size_t>(indent), ' '); }

}  // namespace fairway::frontend::pluscal
