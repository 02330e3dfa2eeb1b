// One module of a file, made ready for the grammar: comments are blanked and tabs expanded, so that every token keeps
// the column that aligns it in a junction list.
#pragma once

#include <optional>

#include "frontend/load.h"
#include "frontend/tla/ast.h"

namespace fairway::frontend::tla {

struct ModuleText {
  const SourceFile* file = nullptr;
  std::string text;
  std::vector<uint32_t> origins;  ///< For each byte of `text` and for its end, the offset in the file.
  Vocabulary vocabulary;

  At locate(Sources& sources, size_t begin, size_t end) const;
};

/// Where the header of that module starts; with an empty name, that of the first module.
std::optional<size_t> find_module_header(std::string_view text, std::string_view name);

/// Nothing if a comment or the module is not closed, which is reported.
std::optional<ModuleText> extract_module(const SourceFile& file, size_t header, Workspace& workspace);

}  // namespace fairway::frontend::tla
