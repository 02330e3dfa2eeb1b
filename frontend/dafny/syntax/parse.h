// Dafny text to a syntax tree, in the spellings of Dafny 2, 3 and 4.
#pragma once

#include "frontend/dafny/syntax/ast.h"
#include "frontend/sources.h"

namespace fairway::frontend::dafny {

/// Throws a Refusal at the first syntax error.
ast::File parse(const SourceFile& file, Sources& sources, ast::Arena& arena);

/// The one expression in the bytes [begin, end) of the file.
const ast::Expr* parse_expression(const SourceFile& file, size_t begin, size_t end, Sources& sources,
                                  ast::Arena& arena);

}  // namespace fairway::frontend::dafny
