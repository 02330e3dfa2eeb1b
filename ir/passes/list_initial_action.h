// Adds the initial predicate to the model's actions, for TLCGet("spec") and TLCGet("action"). No step bears its name.
#pragma once

#include "ir/builder.h"
#include "ir/program.h"
#include "ir/spec.h"

namespace fairway::ir {

// For both, the Spec is as the front end gave it.

/// The definition that gives the initial states; if they are written out in the specification, that.
ActionInfo initial_action(const Spec& spec);
void list_initial_action(const Spec& source, Program& program, Builder& builder);

}  // namespace fairway::ir
