// Says why a model cannot take a step that it once could.
//
// It runs Next as the search does, but carries on past a false guard or two, and keeps the way that comes nearest to
// the wanted step: by the same action if possible, then with the fewest variables that differ, then with the fewest
// false guards.
#pragma once

#include <functional>
#include <optional>

#include "ir/eval/explain.h"

namespace fairway::ir {

struct WantedStep {
  std::function<bool(const ActionInfo& action, const std::vector<Value>& arguments)> is_its_action;
  std::function<bool(size_t variable, Value value)> is_its_value;
};

struct NearestStep {
  bool is_same_action = false;
  /// The first false guard. If there is none, `variable` gets another `value`, at `fixed_at`.
  std::optional<Explanation> false_guard = {};
  size_t variable = 0;
  Value value = kNothing;
  At fixed_at = nullptr;
};

/// `from` is empty for an initial state. Nothing if no way gets to a guard that is false, or to a state.
std::optional<NearestStep> explain_missing_step(const Program& program, const Builder& builder,
                                                const std::vector<Value>& from, const WantedStep& wanted);

}  // namespace fairway::ir
