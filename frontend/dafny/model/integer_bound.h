// MAX_INT, as a constraint.
#pragma once

#include "frontend/config/config.h"
#include "frontend/dafny/lower/formulas.h"
#include "ir/spec.h"

namespace fairway::frontend::dafny {

/// Holds if no number in the variables, nor any count in a multiset there, lies beyond `limit` or `-limit`.
ir::Claim integer_bound(const Formulas& f, const Locals& variables, const config::Literal& limit);

}  // namespace fairway::frontend::dafny
