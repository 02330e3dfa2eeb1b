// The values that the parameters of an action or a predicate take, read from the quantifiers of the next-state
// relation.
#pragma once

#include <string>

#include "ir/builder.h"

namespace fairway::frontend::tla {

/// The constant set of the tuples of arguments with which `next` uses `action`. Null if it does not use it, or with
/// arguments that depend on the state. `next` may also be a whole specification.
const ir::Expr* argument_tuples(const ir::Expr* next, const ir::Function& action, ir::Builder& builder);

/// The constant set over which `next` quantifies variables of that name, or the parameters so named of the actions that
/// it uses. Null as above.
const ir::Expr* values_of_name(const ir::Expr* next, const std::string& name, ir::Builder& builder);

}  // namespace fairway::frontend::tla
