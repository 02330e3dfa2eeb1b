// Computes the set of an inner loop once, where the loops around it do not change it and it takes a loop itself:
//
//     \A a \in Ids(q) : \A b \in Ids(q) : P(a, b)     becomes     LET set == Ids(q) IN \A a \in set : \A b \in set :
//     P(a, b)
//
// A LET is evaluated at its first use, so errors stay as they are.
#pragma once

#include "ir/program.h"
#include "ir/simplify.h"

namespace fairway::ir {

void hoist_loop_sets(Program& program, Simplifier& simplifier);

}  // namespace fairway::ir
