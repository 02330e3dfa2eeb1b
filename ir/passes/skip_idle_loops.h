#pragma once

#include "ir/program.h"
#include "ir/simplify.h"

namespace fairway::ir {

/// Tests before a loop over a..b what its body would test in every round: `\E k \in a..b : Ready /\ P(k)` does not go
/// through the range unless Ready holds. The errors stay the same, since a test that has no value lets the loop run.
///
/// It changes only a model that follows a log. There the ranges grow with the log, and elsewhere they are too short to
/// repay the test.
void skip_idle_loops(Program& program, Simplifier& simplifier);

}  // namespace fairway::ir
