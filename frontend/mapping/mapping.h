// The variables of one model, B, in terms of those of another, A.
#pragma once

#include "frontend/load.h"

namespace fairway::frontend {

struct LoadedModel {
  const Request& request;
  const ir::Spec& spec;
};

struct Mapping {
  /// If the variables pair one to one: for each of B's, the index of A's.
  std::vector<size_t> renaming = {};
  /// Otherwise: the tuple of B's variables, as an expression over A's.
  const ir::Expr* image = nullptr;
  bool strict = true;  ///< As in ir::Spec.
};

/// `map` is a TLA+ module, or FILE.dfy:FUNCTION, or empty to pair by name. Both models are of this workspace. Nothing
/// if the map is refused, and then the diagnostics say why.
std::optional<Mapping> load_mapping(const std::string& map, const LoadedModel& a, const LoadedModel& b,
                                    Workspace& workspace);

}  // namespace fairway::frontend
