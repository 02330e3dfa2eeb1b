#include "frontend/pluscal/layout.h"

#include <algorithm>

namespace fairway::frontend::pluscal {
namespace {

constexpr size_t kNone = std::string_view::npos;

size_t line_begin(std::string_view text, size_t at) { return at == 0 ? 0 : text.rfind('\n', at - 1) + 1; }
size_t line_end(std::string_view text, size_t at) { return std::min(text.find('\n', at), text.size()); }
size_t behind_blanks(std::string_view text, size_t at) {
  return std::min(text.find_first_not_of(" \t\n", at), text.size());
}

bool starts_its_line(std::string_view text, size_t at) {
  const size_t begin = line_begin(text, at);
  return std::ranges::none_of(text.substr(begin, at - begin), in_word);
}

/// Prose may mention the word too, but then neither at the start of a line, nor before a name and a keyword.
bool starts_algorithm(std::string_view text, size_t at) {
  size_t end = text.substr(at).starts_with("--fair") ? behind_blanks(text, at + 6) : at + 2;
  if (!text.substr(end).starts_with("algorithm")) return false;
  end += 9;
  if (end < text.size() && in_word(text[end])) return false;
  if (starts_its_line(text, at)) return true;
  for (end = behind_blanks(text, end); end < text.size() && in_word(text[end]);) ++end;
  const std::string_view rest = text.substr(behind_blanks(text, end));
  return std::ranges::any_of(
      std::initializer_list<std::string_view>{"{", "variable", "define", "macro", "proce", "fair", "begin"},
      [&](std::string_view word) { return rest.starts_with(word); });
}

Span keyword_at(std::string_view text, size_t at) {
  return Span::of(at, text.substr(at).starts_with("--fair") ? 6 : 11);
}

struct InComment {
  size_t algorithm;
  size_t comment_end;
};

std::optional<InComment> find_in_block_comment(std::string_view text, Span module) {
  size_t algorithm = kNone;
  int depth = 0;
  for (size_t at = module.begin; at < module.end; ++at) {
    const std::string_view two = text.substr(at, 2);
    if (two == "(*" || (two == "*)" && depth > 0)) {
      depth += two == "(*" ? 1 : -1;
      ++at;
      if (depth == 0 && algorithm != kNone) return InComment{algorithm, at + 1};
    } else if (depth > 0) {
      if (two == "--" && algorithm == kNone && starts_algorithm(text, at)) algorithm = at;
    } else if (two == "\\*") {
      at = line_end(text, at);
    } else if (text[at] == '"') {
      for (++at; at < module.end && text[at] != '"'; ++at) at += text[at] == '\\' ? 1 : 0;
    }
  }
  return std::nullopt;
}

size_t find_outside(std::string_view text, Span module) {
  for (size_t at = text.find("--"); at != kNone; at = text.find("--", at + 1)) {
    if ((at < module.begin || at >= module.end) && starts_algorithm(text, at)) return at;
  }
  return kNone;
}

/// `word` and then TRANSLATION, as the first words of a line.
std::optional<Span> find_marker(std::string_view text, std::string_view word, Span within) {
  constexpr std::string_view kSecond = "TRANSLATION";
  for (size_t at = text.find(word, within.begin); at < within.end; at = text.find(word, at + 1)) {
    const size_t second = behind_blanks(text, at + word.size());
    if (text.substr(second).starts_with(kSecond) && second < line_end(text, at) && starts_its_line(text, at))
      return Span::of(at, second + kSecond.size() - at);
  }
  return std::nullopt;
}

/// `(chksum(pcal) = "1f" /\ chksum(tla) \in STRING)`, if that follows the words.
void read_checksums(std::string_view text, Markers& markers) {
  const std::vector<Token> tokens = tokenize(text.substr(0, line_end(text, markers.begin.end)), markers.begin.end);
  constexpr size_t kFirstValue = 6;
  constexpr size_t kSecondValue = 13;
  if (tokens.size() <= kSecondValue + 1 || tokens[0].text != "(" || tokens[kFirstValue + 1].text != "/\\" ||
      tokens[kSecondValue + 1].text != ")")
    return;
  const auto checksum = [](const Token& token) -> Checksum {
    if (token.kind != Token::Kind::kString) return {.is_waived = true};
    return {token.text.substr(1, token.text.size() - 2)};
  };
  markers.of_algorithm = checksum(tokens[kFirstValue]);
  markers.of_translation = checksum(tokens[kSecondValue]);
  markers.begin.end = tokens[kSecondValue + 1].span.end;
}

}  // namespace

bool may_hold_algorithm(std::string_view text) {
  return text.find("--algorithm") != kNone || text.find("--fair") != kNone;
}

std::optional<Layout> find_layout(std::string_view text, Span module) {
  const std::optional<InComment> inside = find_in_block_comment(text, module);
  const std::optional<Span> begin = find_marker(text, "BEGIN", module);
  if (!begin) {
    if (!inside) return std::nullopt;
    const size_t behind = behind_blanks(text, inside->comment_end);
    const size_t end = line_end(text, inside->comment_end);
    if (behind < end && text.substr(behind, 2) != "\\*")
      refuse(Span::of(behind, 1), "the translation goes behind the algorithm's comment; move this to a new line");
    return Layout{keyword_at(text, inside->algorithm), Span::of(std::min(end + 1, text.size()), 0), std::nullopt};
  }
  const size_t algorithm = inside ? inside->algorithm : find_outside(text, module);
  if (algorithm == kNone) return std::nullopt;
  const size_t first = line_end(text, begin->end) + 1;
  const std::optional<Span> end = find_marker(text, "END", {static_cast<uint32_t>(first), module.end});
  if (!end) refuse(*begin, "this translation never ends; add the line \\* END TRANSLATION");
  Markers markers{*begin};
  read_checksums(text, markers);
  return Layout{keyword_at(text, algorithm), Span::of(first, line_begin(text, end->begin) - first), markers};
}

}  // namespace fairway::frontend::pluscal
