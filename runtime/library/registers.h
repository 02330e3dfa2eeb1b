// What a model can learn of the run that checks it, and leave with it: TLCGet, TLCSet and Trace.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// Of the unprimed state. The specialiser adds the primes, and passes the sum to register_value.
int64_t search_level(At at);
Value register_value(Value name, int64_t level, At at);
bool has_register(Value name, At at);
bool set_register(Value name, Value value, At at);
/// The states up to the one at hand, which has that record and that level.
Value trace_register(Value state, int64_t level, At at);

}  // namespace fairway
