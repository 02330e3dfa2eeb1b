// Finds the Dafny expressions among the tokens of a configuration. Parsing them is left to the Dafny front end.
#pragma once

#include "frontend/config/tokens.h"

namespace fairway::frontend::config {

/// Joins into one kExpression token whatever stands in the place of names or a literal, and is none. After INVARIANT
/// and its like, an expression lasts up to the next keyword; after `=`, also up to the next `name =` or `name <-`.
std::vector<Token> join_expressions(const std::vector<Token>& tokens, const SourceFile& file, Sources& sources);

}  // namespace fairway::frontend::config
