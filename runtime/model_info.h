// What the search has to know of a model besides its steps. Plain data, so that generated code holds it as constants.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// The number of an expression that TransitionSystem::evaluate computes.
using Query = uint32_t;
inline constexpr Query kNoQuery = UINT32_MAX;

/// A predicate with the name that the configuration gives it.
struct Check {
  const char* name;
  Query query;
  At at;
};

struct VariableInfo {
  const char* name;
};

struct ActionInfo {
  /// Empty if the action is named by its one argument, such as a Dafny step.
  const char* name;
  At at;
};

struct ModelInfo {
  const char* name = "";
  List<VariableInfo> variables = {};
  List<ActionInfo> actions = {};
  List<Check> assumptions = {};         ///< Over no state.
  List<Check> invariants = {};          ///< Over one state.
  List<Check> constraints = {};         ///< Over one state.
  List<Check> action_constraints = {};  ///< Over two states.
  Query symmetry = kNoQuery;            ///< Over no state: a set of permutations of model values, which generate a group.
  Query view = kNoQuery;                ///< Over one state: states with the same view count as one.
  Query alias = kNoQuery;               ///< Over a state and the next in the trace: the record to show in its place.
  bool has_behaviour = true;            ///< False if there is nothing to check but assumptions.
  bool check_deadlock = true;
  bool strict = true;  ///< See Context::strict.
};

}  // namespace fairway
