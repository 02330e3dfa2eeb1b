// What `fairway pluscal` does to a file: puts a fresh translation between the markers, and keeps all other bytes.
#pragma once

#include "frontend/load.h"
#include "frontend/pluscal/syntax/options.h"

namespace fairway::frontend::pluscal {

struct UpdateRequest {
  std::optional<Options> flags = {};  ///< Without any, those that the translation was made with.
  bool only_checks = false;           ///< A translation that is not current is an error.
  bool overwrites_edits = false;
};

/// The new content of the file whose `bytes` are given, which is the same if the translation is current. Nothing if the
/// request is refused, and then the workspace's diagnostics say why.
std::optional<std::string> updated_file(const SourceFile& file, std::string_view bytes, const UpdateRequest& request,
                                        Workspace& workspace);

}  // namespace fairway::frontend::pluscal
