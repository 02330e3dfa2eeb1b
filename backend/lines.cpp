#include "backend/lines.h"

#include <algorithm>

namespace fairway::backend {
namespace {

constexpr size_t kComfortableWidth = 100;

}  // namespace

void Lines::append(Lines more, int indent) {
  for (Line& line : more.lines_) lines_.push_back({line.indent + indent, std::move(line.text)});
}

void Lines::add_block(const std::string& head, Lines body, const std::string& close) {
  if (body.lines_.size() == 1 && head.size() + body.lines_[0].text.size() < kComfortableWidth &&
      body.lines_[0].text.find("//") == std::string::npos) {
    return add(head + (head.empty() ? "{ " : " { ") + body.lines_[0].text + ' ' + close);
  }
  add(head + (head.empty() ? "{" : " {"));
  append(std::move(body), 1);
  add(close);
}

void Lines::add_if(const std::string& condition, Lines then, Lines otherwise) {
  if (otherwise.empty()) return add_block("if (" + bare(condition) + ')', std::move(then));
  add("if (" + bare(condition) + ") {");
  append(std::move(then), 1);
  add("} else {");
  append(std::move(otherwise), 1);
  add("}");
}

std::string Lines::text() const {
  std::string result;
  for (const Line& line : lines_) {
    const std::string indent(line.text.empty() ? 0 : 2 * static_cast<size_t>(line.indent), ' ');
    result += indent;
    for (const char c : line.text) {
      result += c;
      if (c == '\n') result += indent + "    ";
    }
    result += '\n';
  }
  return result;
}

std::string joined(const std::vector<std::string>& parts, const std::string& separator) {
  std::string result;
  size_t line_start = 0;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) {
      result += separator;
      if (result.size() - line_start + parts[i].size() > kComfortableWidth) {
        result.back() = '\n';
        line_start = result.size();
      }
    }
    result += parts[i];
  }
  return result;
}

std::string bare(const std::string& expression) {
  if (!expression.starts_with('(') || expression.find('"') != std::string::npos) return expression;
  int depth = 0;
  const auto closing = std::find_if(expression.begin(), expression.end(), [&](char c) {
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    return depth == 0;
  });
  return closing + 1 == expression.end() ? expression.substr(1, expression.size() - 2) : expression;
}

std::string string_literal(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < ' ' || byte > '~') {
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
  std::replace_if(
      result.begin(), result.end(), [](char c) { return c < ' ' || c > '~'; }, ' ');
  // A backslash at the end, or the trigraph for one, would carry the comment on to the next line.
  result.erase(result.find_last_not_of(" \\/") + 1);
  return result;
}

}  // namespace fairway::backend
