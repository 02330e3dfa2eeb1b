// The arguments of a query that stands under quantifiers which the search unrolls; see liveness/unrolled.h.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// For the queries that this thread evaluates next: a value for each quantifier, outermost first.
void set_quantified_values(const Value* values);
Value quantified_value(int64_t depth, At at);

}  // namespace fairway
