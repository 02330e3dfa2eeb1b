// Runs the model one step at a time, with the names of its actions: for building traces and for replaying them.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>

#include "runtime/explore/result.h"
#include "runtime/storage/rows.h"
#include "runtime/storage/state_values.h"
#include "runtime/transition_system.h"
#include "runtime/values/context.h"

namespace fairway {

/// Keeps the model's Print statements silent while what was evaluated once is evaluated again.
class QuietScope {
 public:
  QuietScope() = default;
  ~QuietScope() { context.quiet = was_quiet_; }
  QuietScope(const QuietScope&) = delete;
  QuietScope& operator=(const QuietScope&) = delete;

 private:
  bool was_quiet_ = std::exchange(context.quiet, true);
};

/// The action that makes a step, with its arguments, which are interned.
struct StepLabel {
  const ActionInfo* action = nullptr;  ///< Null if the model names none.
  std::vector<Value> arguments = {};

  bool operator==(const StepLabel& other) const {
    return action == other.action &&
           std::ranges::equal(arguments, other.arguments, [](Value a, Value b) { return a.is(b); });
  }
};

/// `unnamed` serves if the label has no action.
TraceStep trace_step(const TransitionSystem& system, const StepLabel& label, const Word* to,
                     const char* unnamed = "Next");

struct FoundStep {
  Row state;
  TraceStep shown;
};

/// The first successor of `from` that is `wanted`; if `from` is null, the first such initial state.
std::optional<FoundStep> find_step(const TransitionSystem& system, const Word* from,
                                   const std::function<bool(const Word*)>& wanted);
std::optional<FoundStep> find_step_to(const TransitionSystem& system, const Word* from, const Word* to);
/// For as long as `take` gives true.
void for_each_step(const TransitionSystem& system, const Word* from, const std::function<bool(FoundStep)>& take);
/// The same, without the cost of reading each state's values.
void for_each_labelled_step(const TransitionSystem& system, const Word* from,
                            const std::function<bool(const StepLabel&, const Word*)>& take);

bool is_true(const TransitionSystem& system, Query query, const Word* state, const Word* next = nullptr);

// For both, the search point is that of `from`.
/// Whether the specification's conjuncts []P and [][A]_v allow the step. `from` is null for an initial state.
bool is_allowed(const TransitionSystem& system, const Word* from, const Word* to);
/// Whether the step is within the constraints.
bool is_within_bounds(const TransitionSystem& system, const Word* from, const Word* to);

}  // namespace fairway
