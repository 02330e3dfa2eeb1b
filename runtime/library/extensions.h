// The module TLCExt.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

// What TLCCache keeps for its use at `at`, for as long as the process lives.
bool is_cached(Value key, At at);
Value cached_value(Value key, At at);
Value keep_cached(Value key, Value value, At at);

// A use of TLCDefer; see deferrals.h. If the first is true, its expression is due, and the second takes the value.
// Otherwise the third gives the use's result.
bool register_deferral(At at);
bool end_deferral(Value evaluated, At at);
bool skip_deferral(At at);

/// Of 32 bits.
int64_t fingerprint_of(Value value, At at);
Value model_value_named(Value name, At at);
/// Warns that AssertError has not compared a message, and gives true.
bool skip_error_message(At at);

/// What went wrong in the search, as a graph of numbered states; it has none unless a postcondition is told of one.
Value counterexample_register(At at);
/// An interned value, or kNothing.
void set_counterexample(Value graph);

}  // namespace fairway
