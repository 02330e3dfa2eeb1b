// Files that are copies of others: of a bundled module, or of the spec that a Toolbox folder was made from.
#pragma once

#include "frontend/load.h"
#include "frontend/tla/ast.h"

namespace fairway::frontend::tla {

/// The definition in `bundled` that counts in place of one in a file of the same name. Null if the file's counts.
const Target* built_in_for(const Declaration& written, const Module& bundled);

/// Says which definitions count in a file that has the name of a bundled module.
void explain_copy(const Module& file, const Module& bundled, bool is_root, ir::Diagnostics& diagnostics);

/// Warns if the file lies in a Toolbox folder, and differs from its namesake beside that folder.
void warn_if_stale_copy(const SourceFile& file, At at, ir::Diagnostics& diagnostics);

}  // namespace fairway::frontend::tla
