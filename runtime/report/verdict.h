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
  kEvaluationError,
  kModelRefused,
  kConfigRefused,
  kIncomplete,
  kSystemError,  ///< The compiler, the disk, the system, or Fairway itself.
};

/// The "verdict" of the JSON result. The four kinds of error are all "error".
std::string_view verdict_name(Verdict verdict);

/// The same as TLC's.
int exit_code(Verdict verdict);

}  // namespace fairway
