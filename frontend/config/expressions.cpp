#include "frontend/config/expressions.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <span>

#include "frontend/sources.h"

namespace fairway::frontend::config {
namespace {

using Tokens = std::span<const Token>;

bool is_symbol(const Token& token, std::initializer_list<std::string_view> spellings) {
  return token.kind == Token::Kind::kSymbol && std::ranges::count(spellings, token.text) > 0;
}

bool is_list_of_names(Tokens tokens) {
  const auto is_reserved = [](const Token& token) { return token.text == "in" || token.text == "then"; };
  return std::ranges::all_of(tokens, [&](const Token& token) {
    return (token.kind == Token::Kind::kWord && !is_reserved(token)) || is_symbol(token, {","});
  });
}

// Loosely, so that the parser gets to say what is wrong with a broken one.
bool is_literal(Tokens tokens) {
  const bool is_misspelt_line =
      std::ranges::all_of(tokens, [](const Token& token) { return token.kind != Token::Kind::kSymbol; });
  if (is_misspelt_line && tokens.size() > 1)
    return tokens[0].text != "if" && tokens[1].text != "in" && tokens[1].text != "as" &&
           !tokens[1].text.starts_with('-');
  return std::ranges::all_of(tokens, [](const Token& token) {
    if (token.kind == Token::Kind::kWord)
      return token.text != "true" && token.text != "false" && token.text.find('.') == std::string::npos;
    return token.kind != Token::Kind::kSymbol || is_symbol(token, {"{", "}", ",", ".."});
  });
}

class Joiner {
 public:
  Joiner(const SourceFile& file, Sources& sources) : file_(file), sources_(sources) {}

  std::vector<Token> run(Tokens tokens) {
    const std::vector<std::string> headings = keywords();
    for (size_t begin = 0; begin < tokens.size();) {
      size_t end = begin + 1;
      while (end < tokens.size() && tokens[end].kind != Token::Kind::kEnd &&
             (tokens[end].kind != Token::Kind::kWord || std::ranges::count(headings, tokens[end].text) == 0 ||
              is_binding(tokens.subspan(end)))) {
        ++end;
      }
      joined_.push_back(tokens[begin]);
      add_line(tokens[begin].text, tokens.subspan(begin + 1, end - begin - 1));
      begin = end;
    }
    return std::move(joined_);
  }

 private:
  /// `name =` or `name <-`, and not `name ==` or `name =>`.
  bool is_binding(Tokens tokens) const {
    if (tokens.size() < 2 || tokens[0].kind != Token::Kind::kWord || !is_symbol(tokens[1], {"=", "<-"})) return false;
    const std::string_view rest = file_.text.substr(tokens[1].end);
    return !rest.starts_with('=') && !rest.starts_with('>');
  }

  void add_line(std::string_view keyword, Tokens items) {
    if (keyword.starts_with("CONSTANT") || keyword.starts_with("TYPE")) return add_bindings(items);
    const bool takes_expression = keyword.starts_with("INVARIANT") || keyword.find("CONSTRAINT") != std::string::npos ||
                                  keyword == "VIEW" || keyword == "INIT" || keyword == "NEXT";
    add(items, takes_expression && !is_list_of_names(items));
  }

  void add_bindings(Tokens items) {
    while (is_binding(items)) {
      size_t end = 2;
      for (int depth = 0; end < items.size() && (depth > 0 || !is_binding(items.subspan(end))); ++end) {
        if (is_symbol(items[end], {"(", "[", "{"})) ++depth;
        if (is_symbol(items[end], {")", "]", "}"})) --depth;
      }
      const Tokens value = items.subspan(2, end - 2 - (end > 2 && is_symbol(items[end - 1], {","}) ? 1 : 0));
      const bool is_open = value.size() == 1 && is_symbol(value[0], {"*"});
      add(items.first(2), false);
      add(value, items[1].text == "=" && !is_open && !is_literal(value));
      items = items.subspan(end);
    }
    add(items, false);
  }

  void add(Tokens tokens, bool is_expression) {
    if (!is_expression) {
      joined_.insert(joined_.end(), tokens.begin(), tokens.end());
      return;
    }
    const size_t begin = tokens.front().begin;
    const size_t end = tokens.back().end;
    std::string text;
    for (const char c : file_.text.substr(begin, end - begin)) {
      if (!llvm::isSpace(c) || !text.ends_with(' ')) text += llvm::isSpace(c) ? ' ' : c;
    }
    joined_.push_back({Token::Kind::kExpression, text, sources_.locate(file_, begin, end), begin, end});
  }

  const SourceFile& file_;
  Sources& sources_;
  std::vector<Token> joined_;
};

}  // namespace

std::vector<Token> join_expressions(const std::vector<Token>& tokens, const SourceFile& file, Sources& sources) {
  return Joiner(file, sources).run(tokens);
}

}  // namespace fairway::frontend::config
