// Says how each variable is represented, for `fairway emit --explain`.
#pragma once

#include <string>

#include "ir/shapes/catalogue.h"
#include "ir/shapes/inference.h"

namespace fairway::ir::shapes {

/// One line with the shape and its size, and for an `any` in it, one with the reason and the expression at fault.
std::string explain(size_t variable, const Shape* shape, const Program& program, const Inference& inference,
                    Catalogue& catalogue);

}  // namespace fairway::ir::shapes
