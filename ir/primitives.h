// The operations that compute all their arguments and then call one function of the runtime.
#pragma once

#include "ir/expr.h"
#include "ir/natives.h"

namespace fairway::ir {

/// The function behind a kNative or a primitive operation; null for any other node.
const Native* runtime_function(const Expr& expr);

/// Whether the expression, if it has a value at all, has a boolean one.
bool is_predicate(const Expr* expr);

}  // namespace fairway::ir
