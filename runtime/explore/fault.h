// A violation or an error as the search first records it, and the rule that picks one of several.
#pragma once

#include <optional>
#include <tuple>

#include "runtime/error.h"
#include "runtime/explore/result.h"
#include "runtime/storage/rows.h"

namespace fairway {

struct Fault {
  Verdict verdict = Verdict::kOk;
  Culprit culprit = {};
  const Check* check = nullptr;  ///< What was being evaluated, if it has a name.
  std::optional<EvalError> error = {};

  // The trace leads to `state`, if there is one, and from there to `successor`, if there is one.
  StateId state = kNoState;
  Row successor = {};
  uint32_t holder = 0;  ///< The MPI rank that has `state`.
  uint64_t level = 0;   ///< Of `state`.

  /// Empty for a deadlock.
  std::string_view name() const { return check != nullptr ? check->name : ""; }
  /// Among the faults of one level: the shorter trace, then the earlier state, then a state's fault before a step's.
  auto rank() const { return std::tuple(!successor.empty(), state, culprit.kind == Culprit::Kind::kStep); }
};

inline Verdict verdict_of(const EvalError& error) {
  return error.kind() == EvalError::Kind::kAssertion ? Verdict::kAssertion : Verdict::kEvaluationError;
}

inline void keep_first(std::optional<Fault>& kept, Fault fault) {
  if (!kept || fault.rank() < kept->rank()) kept = std::move(fault);
}

/// Fills in the verdict, the name, the message and the culprit. `constant` is what to call a check over no state.
void describe(const Fault& fault, Finding& result, const std::string& constant = "assumption");

// Both replace what the result had found.
void end_with(Verdict verdict, const std::string& message, SearchResult& result);
void end_incomplete(const std::string& reason, SearchResult& result);

/// Such as "the property Name is violated for p = 1".
std::string violation_text(std::string_view what, std::string_view name, std::string_view instance);

}  // namespace fairway
