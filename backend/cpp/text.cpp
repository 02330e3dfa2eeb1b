#include "backend/cpp/text.h"

#include <algorithm>
#include <functional>

namespace fairway::backend {
namespace {

constexpr size_t kComfortableWidth = 100;

size_t visible_size(std::string_view text) {
  size_t size = 0;
  bool is_in_note = false;
  for (const char c : text) {
    is_in_note |= c == kNoteStart;
    size += is_in_note ? 0 : 1;
    is_in_note &= c != kNoteEnd;
  }
  return size;
}

bool is_printable(char c) { return c >= ' ' && c <= '~'; }

}  // namespace

bool is_short(std::string_view text, size_t width) {
  return text.find('\n') == std::string_view::npos && visible_size(text) <= width;
}

std::string continued(std::string_view text, size_t spaces) {
  std::string result;
  for (size_t i = 0; i < text.size(); ++i) {
    result += text[i];
    if (text[i] == '\n' && i + 1 < text.size() && text[i + 1] != '\n') result.append(spaces, ' ');
  }
  return result;
}

std::string tall_block(const std::string& head, std::string_view statements) {
  return head + (statements.empty() ? " {" : " {\n  ") + continued(statements, 2) + '}';
}

std::string block(const std::string& head, std::string_view statements) {
  const std::string line = head + " { " + std::string(statements.substr(0, statements.size() - 1)) + " }";
  return !statements.empty() && is_short(line) ? line : tall_block(head, statements);
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string result;
  size_t width = 0;
  const bool is_list = separator == ", ";
  for (size_t i = 0; i < parts.size(); ++i) {
    const size_t first_line = visible_size(std::string_view(parts[i]).substr(0, parts[i].find('\n')));
    const bool is_tall = parts[i].find('\n') != std::string::npos;
    const bool breaks = i > 0 && (width + first_line > kComfortableWidth || (is_tall && !is_list));
    if (i > 0) result += separator;
    if (breaks) result.replace(result.size() - 1, 1, "\n    ");
    result += breaks ? continued(parts[i], 4) : parts[i];
    width = is_tall && !is_list ? kComfortableWidth : (breaks ? 0 : width) + first_line + separator.size();
  }
  return result;
}

std::string string_literal(std::string_view text) {
  const bool reads_better_raw = text.find('"') != std::string_view::npos &&
                                text.find(")\"") == std::string_view::npos &&
                                text.find("//") == std::string_view::npos && std::ranges::all_of(text, is_printable);
  if (reads_better_raw) return "R\"(" + std::string(text) + ")\"";
  std::string result = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (!is_printable(c)) {
      result += {'\\', static_cast<char>('0' + (byte >> 6U)), static_cast<char>('0' + (byte >> 3U & 7U)),
                 static_cast<char>('0' + (byte & 7U))};
      continue;
    }
    // Two question marks may start a trigraph.
    if (c == '"' || c == '\\' || (c == '?' && result.back() == '?')) result += '\\';
    result += c;
  }
  return result + '"';
}

std::string comment(std::string_view text) {
  std::string result(text.substr(std::min(text.find_first_not_of(" \t"), text.size()), kComfortableWidth));
  std::ranges::replace_if(result, std::not_fn(is_printable), ' ');
  // A backslash at the end, or the trigraph for one, would carry the comment on to the next line.
  result.erase(result.find_last_not_of(" \\/") + 1);
  return result;
}

}  // namespace fairway::backend
