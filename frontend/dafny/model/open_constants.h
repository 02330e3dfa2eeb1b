// Makes the constants that a configuration leaves open, with `= *`, into variables that keep their first value.
#pragma once

#include "frontend/dafny/lower/definitions.h"

namespace fairway::frontend::dafny {

/// The assumptions that read such a constant become part of Init. Gives their conjunction.
Term fix_open_constants(Definitions& definitions, ir::Spec& spec);

}  // namespace fairway::frontend::dafny
