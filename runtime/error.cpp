#include "runtime/error.h"

#include <algorithm>

namespace fairway {
namespace {

bool continues_code_point(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

// Tabs are copied, so that the caret lines up whatever their width.
std::string indent_to(const Site& site) {
  std::string indent;
  for (const char* byte = site.text; *byte != '\0' && indent.size() + 1 < site.column; ++byte) {
    if (!continues_code_point(*byte)) indent += *byte == '\t' ? '\t' : ' ';
  }
  return indent;
}

}  // namespace

void fail(At at, const std::string& message) { throw EvalError(EvalError::Kind::kEvaluation, at, message); }

void fail(At at, const char* message) { fail(at, std::string(message)); }

std::string annotate(At at, std::string_view severity, std::string_view message) {
  std::string headline = std::string(severity) + ": " + std::string(message);
  if (at == nullptr) return headline;
  headline.insert(0, std::string(at->file) + ':' + std::to_string(at->line) + ':' + std::to_string(at->column) + ": ");
  if (*at->text == '\0') return headline;
  return headline + '\n' + at->text + '\n' + indent_to(*at) + '^' + std::string(std::max(at->length, 1U) - 1, '~');
}

}  // namespace fairway
