// Notes in the model's info whether it is random, uses registers or reads files, and keeps a definition such as
// `Count == TLCGet(1)` from being taken for a constant.
#pragma once

#include "ir/builder.h"
#include "ir/program.h"

namespace fairway::ir {

void note_effects(Program& program, Builder& builder);

}  // namespace fairway::ir
