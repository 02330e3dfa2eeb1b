// Notes in the model's info whether it is random, uses registers or reads files, and keeps a definition such as
// `Depth == TLCGet("level")` from being taken for a constant.
#pragma once

#include "ir/builder.h"
#include "ir/program.h"

namespace fairway::ir {

void note_circumstances(Program& program, Builder& builder);

}  // namespace fairway::ir
