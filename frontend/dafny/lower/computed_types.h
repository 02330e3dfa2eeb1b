// `TYPE T <- F`: runs F while the model is translated, since the solver needs a type's values as a constant.
#pragma once

#include "frontend/dafny/lower/definitions.h"

namespace fairway::frontend::dafny {

/// The set that the line's function gives, interned.
Value compute_type(Definitions& definitions, const Program& program, const config::TypeValues& line);

}  // namespace fairway::frontend::dafny
