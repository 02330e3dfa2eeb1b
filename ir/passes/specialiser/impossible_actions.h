// An action that the constants make false leaves no trace in the program, yet it is the very kind that a user should
// hear was never taken.
#pragma once

#include <unordered_set>

#include "ir/spec.h"

namespace fairway::ir::specialiser {

/// The outermost definitions that stand as alternatives in the source's Next, but only in calls and under \E that are
/// not among `possible`.
std::vector<const Function*> impossible_actions(const Spec& source, const std::unordered_set<const Expr*>& possible);

}  // namespace fairway::ir::specialiser
