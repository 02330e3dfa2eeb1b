// The module Statistics.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// Whether Pearson's test keeps the hypothesis that the counts `actual` follow the proportions `expected`, at the
/// significance that the string `alpha` spells.
bool fits_distribution(Value expected, Value actual, Value alpha, At at);

}  // namespace fairway
