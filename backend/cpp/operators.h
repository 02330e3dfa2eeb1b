// The C++ for each operation that is no name, call or piece of logic.
#pragma once

#include "backend/cpp/expression_writer.h"

namespace fairway::backend {

Code write_operator(const Term& term, ExpressionWriter& writer);

}  // namespace fairway::backend
