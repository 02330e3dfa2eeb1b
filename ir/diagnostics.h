// Errors and warnings about a model, kept as data and printed once by the driver.
#pragma once

#include <string>
#include <vector>

#include "runtime/site.h"

namespace fairway::ir {

struct Diagnostic {
  enum class Severity {
    kNote,  ///< Adds to the one before it, or says what was assumed.
    kWarning,
    kError,        ///< The model is refused.
    kConfigError,  ///< Its configuration is refused.
  };

  Severity severity;
  At at;
  std::string message;

  bool is_error() const { return severity >= Severity::kError; }
  std::string text() const;
};

class Diagnostics {
 public:
  void note(At at, std::string message) { add({Diagnostic::Severity::kNote, at, std::move(message)}); }
  void warning(At at, std::string message) { add({Diagnostic::Severity::kWarning, at, std::move(message)}); }
  void error(At at, std::string message) { add({Diagnostic::Severity::kError, at, std::move(message)}); }
  void config_error(At at, std::string message) { add({Diagnostic::Severity::kConfigError, at, std::move(message)}); }

  bool has_errors() const;
  const std::vector<Diagnostic>& all() const { return all_; }
  /// All of them, each ending with a newline.
  std::string text() const;

 private:
  /// Drops a repeat: one definition may be translated many times.
  void add(Diagnostic diagnostic);

  std::vector<Diagnostic> all_;
};

}  // namespace fairway::ir
