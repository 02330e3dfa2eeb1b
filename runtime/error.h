// The exception that ends an evaluation, and the text that points into the model.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "runtime/site.h"

namespace fairway {

class EvalError : public std::runtime_error {
 public:
  enum class Kind {
    kEvaluation,  ///< The expression has no value.
    kAssertion,   ///< An assertion of the model is false.
  };

  EvalError(Kind kind, At at, const std::string& message) : std::runtime_error(message), kind_(kind), at_(at) {}

  Kind kind() const { return kind_; }
  At at() const { return at_; }

 private:
  Kind kind_;
  At at_;
};

[[noreturn]] void fail(At at, const std::string& message);

/// "file:line:column: severity: message", then the source line and a caret under the span. No final newline.
std::string annotate(At at, std::string_view severity, std::string_view message);

}  // namespace fairway
