// Notes in the model's info whether it is random, uses registers or reads files, and keeps a definition such as
// `Count == TLCGet(1)` from being taken for a constant.
#pragma once

#include "ir/builder.h"
#include "ir/program.h"

namespace fairway::ir {

void note_effects(Program& program, Builder& builder);

/// Whether evaluating it a second time could show. A constant, such as a log that is read, has its effects only once.
bool repeats_effects(const Expr* expr);

}  // namespace fairway::ir
