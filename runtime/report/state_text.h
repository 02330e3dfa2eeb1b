// One state of a trace as lines of text, with what has changed since the state before.
#pragma once

#include "runtime/report/changes.h"
#include "runtime/report/text.h"

namespace fairway {

/// A variable, or a field of the ALIAS.
struct ShownValue {
  std::string name;
  std::string text;
};
using ShownState = std::vector<ShownValue>;

ShownState shown_variables(const std::vector<Value>& state, const std::vector<std::string>& variables,
                           const TextStyle& style);
/// The ALIAS if the step has one, and otherwise the variables.
ShownState shown_state(const TraceStep& step, const std::vector<std::string>& variables, const TextStyle& style);

/// None if `before` is empty.
std::vector<Change> changes_of(const ShownValue& value, const ShownState& before);

struct StateLine {
  std::string text;
  char mark = ' ';  ///< Of the change that the line is part of: `*`, `+` or `-`.
};

/// Each value, with the changes of its parts below it. `before` is empty for a first state.
std::vector<StateLine> state_lines(const ShownState& state, const ShownState& before, size_t width);
/// The changes alone.
std::vector<StateLine> change_lines(const ShownState& state, const ShownState& before, size_t width);

}  // namespace fairway
