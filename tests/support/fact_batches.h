// Checks the facts of the language and library tests again: with operands that are not constant, and as generated code.
//
// A fact is an assumption of a TLA+ model without variables, or an invariant of a Dafny model with one state. It may
// be false or fail. check_files() notes each such model, so a test has nothing to do for this.
#pragma once

#include <string>
#include <vector>

#include "tests/support/check.h"

namespace fairway::testing {

void note_if_facts(const std::vector<File>& files, const Options& options, const Checked& checked);

struct FactReport {
  size_t compared = 0;
  size_t failing = 0;  ///< Of those, the ones that end in an error, whose text was compared.
  /// Facts that print, are random or read outside the model, and those that are refused once an operand varies.
  size_t left_out = 0;
  size_t checkers = 0;
  std::vector<std::string> differences;
};

/// Each noted fact must give the same value or error in three ways: as it is written, with variable operands on the
/// evaluator, and with those in generated code. The seed picks the types that the operands seem to have.
FactReport compare_noted_facts(uint32_t seed);

}  // namespace fairway::testing
