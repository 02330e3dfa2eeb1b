// The forms of random TLA+ expressions. Each may read `p`, an element of Procs.
#pragma once

#include "tests/engines/grammar.h"

namespace fairway::testing {

extern const Grammar kTlaGrammar;
/// What the forms refer to.
extern const char* const kTlaDefinitions;

}  // namespace fairway::testing
