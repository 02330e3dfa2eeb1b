// The constant sets that the parameters of a temporal formula range over.
#pragma once

#include "frontend/dafny/lower/formulas.h"

namespace fairway::frontend::dafny {

/// `body` for all values of `locals` that `condition` may allow in some state. That is told from the parts of the
/// condition that do not read the state; what they leave open takes its TYPE.
Term for_all_allowed(const Formulas& f, const Locals& locals, Term condition, Term body);

/// A state predicate that fails with an error if the state allows values that `for_all_allowed` leaves out.
Term none_left_out(const Formulas& f, const Locals& locals, Term condition);

}  // namespace fairway::frontend::dafny
