// How a run can end, with the name and the exit code that scripts rely on.
#pragma once

#include <string_view>

namespace fairway {

enum class Verdict {
  kOk,
  kAssumption,
  kDeadlock,
  kInvariant,
  kProperty,
  kAssertion,
  kDifferent,  ///< Of two models that were compared.
  kEvaluationError,
  kModelRefused,
  kConfigRefused,
  kIncomplete,
  kSystemError,  ///< The compiler, the disk, the system, or Fairway itself.
};

/// The "verdict" of the JSON result. The four kinds of error are all "error".
std::string_view verdict_name(Verdict verdict);

/// The same as TLC's, where TLC has the verdict.
int exit_code(Verdict verdict);

}  // namespace fairway
