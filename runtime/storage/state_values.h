// Between the row of a state and the values of its variables.
#pragma once

#include <vector>

#include "runtime/storage/rows.h"
#include "runtime/transition_system.h"

namespace fairway {

/// Interned.
std::vector<Value> values_of(const TransitionSystem& system, const Word* state);
Row row_of(const TransitionSystem& system, const std::vector<Value>& values);
/// A temporary with a field for each variable.
Value state_record(const ModelInfo& info, const std::vector<Value>& values);

}  // namespace fairway
