// What the quantifiers of a relation say of one element of an unknown sequence or map.
#pragma once

#include "ir/solver/move.h"

namespace fairway::ir::solver {

/// A predicate on `element`, the one at `key`, that follows from the problem and reads no other unknown.
const Expr* consequence_at(const Problem& problem, Context& context, const Collection& collection, const Expr* key,
                           const Expr* element);

/// Whether a part of an element is said to equal something with an unknown that does not itself wait for others, as in
/// `forall i :: hosts[i].quorum == c.f + 1`. Until that is fixed, the part would take the values of its TYPE.
bool has_open_inputs(const Problem& problem, const Local* whole, Simplifier& simplifier);

struct Candidates {
  /// A set that holds every possible element, or else the only one.
  const Expr* expr;
  bool is_only_one;
};

Candidates candidates_at(const Problem& problem, Context& context, const Collection& collection, const Expr* key);

}  // namespace fairway::ir::solver
