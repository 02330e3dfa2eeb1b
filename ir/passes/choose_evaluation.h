#pragma once

#include "ir/builder.h"
#include "ir/program.h"

namespace fairway::ir {

/// Definitions and arguments are lazy, which costs a closure each. This moves each definition down to where it is
/// needed, and marks as eager those, and the parameters, that are sure to be used or cannot fail.
void choose_evaluation(Program& program, Builder& builder);

}  // namespace fairway::ir
