// The call of tree-sitter, made safe for deep lists and linear for long lines.
#pragma once

#include <tree_sitter/api.h>

#include <memory>
#include <string>

namespace fairway::frontend::tla {

using OwnedTree = std::unique_ptr<TSTree, decltype(&ts_tree_delete)>;

/// Null if lists and proofs nest deeper than the grammar's scanner can remember. Once `cancelled` is set, the text
/// ends.
OwnedTree run_tree_sitter(const std::string& text, TSLogger logger = {}, const bool* cancelled = nullptr);

}  // namespace fairway::frontend::tla
