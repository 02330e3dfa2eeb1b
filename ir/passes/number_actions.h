#pragma once

#include "ir/builder.h"
#include "ir/program.h"
#include "ir/spec.h"

namespace fairway::ir {

/// Lists the named steps in ModelInfo::actions, puts each one's number in its kNamed, and gives each action, and any
/// other large branch, a function of its own.
void number_actions(const Spec& spec, Program& program, Builder& builder);

}  // namespace fairway::ir
