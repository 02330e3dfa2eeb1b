#include "ir/diagnostics.h"

#include <algorithm>
#include <cstring>

#include "runtime/error.h"

namespace fairway::ir {
namespace {

bool same_place(At a, At b) {
  if (a == nullptr || b == nullptr) return a == b;
  return a->line == b->line && a->column == b->column && std::strcmp(a->file, b->file) == 0;
}

}  // namespace

std::string Diagnostic::text() const {
  return annotate(at, is_error() ? "error" : severity == Severity::kWarning ? "warning" : "note", message);
}

void Diagnostics::add(Diagnostic diagnostic) {
  const bool repeated = std::any_of(all_.begin(), all_.end(), [&](const Diagnostic& known) {
    return same_place(known.at, diagnostic.at) && known.message == diagnostic.message;
  });
  if (!repeated) all_.push_back(std::move(diagnostic));
}

bool Diagnostics::has_errors() const {
  return std::any_of(all_.begin(), all_.end(), [](const Diagnostic& each) { return each.is_error(); });
}

std::string Diagnostics::text() const {
  std::string result;
  for (const Diagnostic& diagnostic : all_) result += diagnostic.text() + '\n';
  return result;
}

}  // namespace fairway::ir
