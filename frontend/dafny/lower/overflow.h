// The solver narrows `n` by `count + n <= 255`, and so would never meet the `n` for which that sum leaves its newtype.
#pragma once

#include "frontend/dafny/lower/definitions.h"

namespace fairway::frontend::dafny {

/// True, once `condition` is evaluated for all values of the unknowns within `demands`. Null if no operation on a
/// newtype depends on them; or, with a warning, if they are too many.
Term no_overflow(Definitions& definitions, const Formulas& f, const Locals& unknowns, Term demands, Term condition);

}  // namespace fairway::frontend::dafny
