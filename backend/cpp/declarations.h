// The start of a generated file: the model's symbols, its types, and its state.
#pragma once

#include "backend/cpp/unit.h"
#include "backend/layout/layout.h"

namespace fairway::backend {

/// After all routines are written, since they may add enumerators.
std::string write_declarations(Unit& unit);

/// Defines `kCode`, which is what the runtime knows of the routines and the layout.
std::string write_code(Unit& unit, const Layout& layout);

}  // namespace fairway::backend
