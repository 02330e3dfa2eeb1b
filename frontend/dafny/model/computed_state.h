// Whether a relation always computes the next state as a whole, as in `v' == v.(f := e)`.
//
// A datatype's fields are checked where it is constructed, so such a state is within its `nat` and subset types, and
// a step need not go over all of it again.
#pragma once

#include "frontend/dafny/lower/formulas.h"

namespace fairway::frontend::dafny {

/// `state` is among the arguments of `call`.
bool always_computes(Term call, Term state);

}  // namespace fairway::frontend::dafny
