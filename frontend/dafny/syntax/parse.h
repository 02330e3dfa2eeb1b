// Dafny text to a syntax tree, in the spellings of Dafny 2, 3 and 4.
#pragma once

#include "frontend/dafny/syntax/ast.h"
#include "frontend/sources.h"

namespace fairway::frontend::dafny {

/// Throws a Refusal at the first syntax error.
ast::File parse(const SourceFile& file, Sources& sources, ast::Arena& arena);

}  // namespace fairway::frontend::dafny
