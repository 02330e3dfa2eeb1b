// Moves a condition on the first of a pair out of the loop over the second:
//
//     \A a \in S : \A b \in S : P(a) /\ Q(a, b) => R(a, b)     becomes
//     \A a \in S : ~P(a) \/ \A b \in S : Q(a, b) => R(a, b)
//
// Invariants over pairs of messages have this form, and P is mostly false. The inner loop has a round, since the outer
// one is over the same set, and P is what that round would evaluate first. So errors stay as they are.
#pragma once

#include "ir/program.h"
#include "ir/simplify.h"

namespace fairway::ir {

void narrow_quantifiers(Program& program, Simplifier& simplifier);

}  // namespace fairway::ir
