// Lets a long fold give back the memory of its intermediate values.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// A temporary that stands for its own place in the arena. If it is folded or remembered, it is no temporary any more,
/// and frees nothing. `varying` keeps that from being the rule.
Value arena_mark(Value varying, At at);

/// Gives `result`. If much was allocated after the mark, all of that but the result is freed, as by a Sweeper. So the
/// call has to end the function that made the mark.
Value compacted(Value mark, Value result, At at);

}  // namespace fairway
