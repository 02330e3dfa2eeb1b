// Dafny's operators on bit vectors, which are held as natural numbers.
#pragma once

#include "frontend/dafny/lower/formulas.h"
#include "frontend/dafny/typing/type.h"

namespace fairway::frontend::dafny {

/// The bit vector that the type is or is defined by, or null.
const Type* bit_vector_of(const Type* type);

/// `symbol` is an arithmetic or bitwise operator, a shift, RotateLeft or RotateRight.
Term bit_operation(const Formulas& f, size_t width, std::string_view symbol, Term a, Term b);

/// That the number has no more bits than that.
Term fits_in_bits(const Formulas& f, size_t width, Term number);

}  // namespace fairway::frontend::dafny
