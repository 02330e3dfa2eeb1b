// A Dafny file as a TLA+ module. Its modules and types are named instances, as in `D!Host!Init(c, v)`, and what it
// leaves without a value are its constants.
#pragma once

#include "frontend/load.h"
#include "frontend/tla/ast.h"

namespace fairway::frontend::tla {

/// Resolved already. Null if the file is refused, which is reported.
const Module* dafny_module(const SourceFile& file, const std::string& name, Forest& forest, Workspace& workspace);

}  // namespace fairway::frontend::tla
