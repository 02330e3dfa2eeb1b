// Makes a TLA+ predicate such as `x \in [Procs -> Nat]` list finitely many states.
#pragma once

#include "frontend/induction.h"

namespace fairway::driver {

/// The predicate with Nat, Int and Seq cut to the configured bounds, but only in the sets that it says a variable is
/// in.
const ir::Expr* with_bounded_sets(const ir::Expr* predicate, const ir::Spec& spec, const frontend::Induction& bounds,
                                  ir::Builder& builder);

}  // namespace fairway::driver
