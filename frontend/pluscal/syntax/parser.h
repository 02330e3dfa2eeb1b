// Reads an algorithm in either notation.
#pragma once

#include "frontend/pluscal/syntax/ast.h"

namespace fairway::frontend::pluscal {

/// `begin` is the offset of `--algorithm` or `--fair`. Throws a Refusal.
Algorithm parse_algorithm(std::string_view text, size_t begin);

}  // namespace fairway::frontend::pluscal
