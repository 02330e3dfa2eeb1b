// The kinds of behaviour to look for: each disjunct of a negated property, together with the specification's fairness.
//
// Whatever has the form <>[]P \/ []<>Q is an acceptance condition, whether it comes from WF and SF in the specification
// or from the property. Only the rest goes into an automaton, whose size is exponential in the worst case.
#pragma once

#include <vector>

#include "runtime/liveness/terms.h"

namespace fairway {

/// <>[]stable \/ []<>recurring: a Streett pair.
struct Condition {
  TermId stable;
  TermId recurring;
};

struct Goal {
  TermId obligation;  ///< For the automaton.
  std::vector<Condition> conditions = {};
  /// A finite trace meets the obligation, whatever follows. Like an invariant's violation, it need not be fair.
  bool finite = false;
};

/// A behaviour of the specification violates the formula if it meets any of these.
std::vector<Goal> goals_violating(uint32_t formula, const TemporalInfo& info, Terms& terms);

/// Met by every behaviour of the specification.
Goal any_fair_behaviour(const TemporalInfo& info, Terms& terms);

}  // namespace fairway
