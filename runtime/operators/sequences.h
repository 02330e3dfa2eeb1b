// Operators on sequences. All but head and append take strings too, whose elements are one-character strings.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

int64_t length(Value sequence, At at);
Value head(Value sequence, At at);
Value tail(Value sequence, At at);
Value append(Value sequence, Value item, At at);
Value concat(Value a, Value b, At at);
/// Counted from 1, both ends included; empty if `last` is before `first`.
Value sub_sequence(Value sequence, int64_t first, int64_t last, At at);

// Counted from 0.
Value item_at(Value sequence, int64_t index, At at);
Value slice(Value sequence, int64_t begin, int64_t end, At at);
Value replace_item(Value sequence, int64_t index, Value item, At at);

}  // namespace fairway
