// A result as text for people: the message, the trace with its changes marked, and the counts.
#pragma once

#include <functional>
#include <string>

#include "runtime/explore/result.h"
#include "runtime/support/number_text.h"

namespace fairway {

struct TextStyle {
  bool colour = false;
  size_t width = 120;
  bool abridges = false;  ///< A large state shows only what changed.
  /// How to write the value of the variable with that index, and how to write a step's action with its arguments.
  /// Where they are empty, the syntax is that of TLA+.
  std::function<std::string(size_t variable, Value value)> variable_text = {};
  std::function<std::string(const TraceStep& step)> action_text = {};
  /// The same for --itf. Where it is empty, a value is written by its content.
  std::function<std::string(size_t variable, Value value)> variable_itf = {};
  /// The actions that come from the labels of an algorithm.
  std::vector<ActionInfo> labelled_actions = {};

  /// Null unless the step is one of an algorithm.
  const ActionInfo* labelled(const TraceStep& step) const;
  /// As `of_action`, but a step of an algorithm is called by its label and process: `wait(2) in Worker`.
  std::string heading(const TraceStep& step) const;
  std::string of_variable(size_t variable, Value value) const;
  std::string of_action(const TraceStep& step) const;
};

/// Whole lines. The warnings are not among them: they belong on standard error.
std::string text_report(const SearchResult& result, const TextStyle& style = {});

/// A line "warning: ..." for each.
std::string warnings_text(const SearchResult& result);

/// `Name(argument, ...)`, in the syntax of TLA+.
std::string action_text(const TraceStep& step);

/// "Back to state 2", or what else the last state of a lasso does.
std::string loop_text(const Loop& loop);

/// "WF(A): taken from state 2".
std::string fairness_text(const FairnessNote& note);

}  // namespace fairway
