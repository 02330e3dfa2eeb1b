#pragma once

#include "ir/diagnostics.h"
#include "ir/simplify.h"
#include "ir/spec.h"

namespace fairway::ir {

/// Takes a specialised Spec::behaviour apart into `init`, `next` and, for every other conjunct, `fairness`.
void split_behaviour(Spec& spec, Simplifier& simplifier, Diagnostics& diagnostics);

}  // namespace fairway::ir
