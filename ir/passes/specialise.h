#pragma once

#include "ir/diagnostics.h"
#include "ir/simplify.h"
#include "ir/spec.h"

namespace fairway::ir {

/// Makes the spec first-order and folds its constants. Primes, ENABLED, operator arguments and local operators are
/// gone, every function reads its parameters alone, and what nothing reaches is dropped.
Spec specialise(const Spec& spec, Simplifier& simplifier, Diagnostics& diagnostics);

}  // namespace fairway::ir
