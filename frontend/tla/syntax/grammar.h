// Runs the tree-sitter grammar, and copies its tree without punctuation and proofs.
#pragma once

#include "frontend/tla/syntax/module_text.h"

namespace fairway::frontend::tla {

struct Tree {
  std::string_view type;  ///< The name of the grammar's rule.
  uint32_t begin;         ///< In the ModuleText.
  uint32_t end;
  std::vector<Tree> children;

  const Tree& operator[](size_t index) const { return children[index]; }
  const Tree& last() const { return children.back(); }
  bool is_operator_symbol() const { return type.ends_with("fix_op_symbol"); }
};

/// The tree of the module. Nothing if it has syntax errors, which are reported.
std::optional<Tree> run_grammar(const ModuleText& module, Workspace& workspace);

}  // namespace fairway::frontend::tla
