// Reads a TLA+ module that may hold an algorithm, and decides what is checked: the algorithm or its translation.
#pragma once

#include "frontend/load.h"
#include "frontend/tla/ast.h"

namespace fairway::frontend::pluscal {

/// As tla::parse_module. A translation that is missing or out of date is made in memory, and one that is current gets
/// the places of the algorithm.
tla::Module* parse_module(const SourceFile& file, size_t header, tla::Forest& forest, Workspace& workspace);

}  // namespace fairway::frontend::pluscal
