// The variables of one model, B, in terms of those of another, A.
#pragma once

#include "frontend/load.h"

namespace fairway::frontend {

struct LoadedModel {
  const Request& request;
  const ir::Spec& spec;
};

struct Mapping {
  /// For each of B's variables, the index of the one of A's that it is, if it is one.
  std::vector<std::optional<size_t>> sources = {};
  /// The tuple of the others, as an expression over A's variables. Null if there are none.
  const ir::Expr* computed = nullptr;
  bool strict = true;  ///< As in ir::Spec.
};

/// `map` is a TLA+ module, or FILE.dfy:FUNCTION, or empty to pair by name. Both models are of this workspace. Nothing
/// if the map is refused, and then the diagnostics say why.
std::optional<Mapping> load_mapping(const std::string& map, const LoadedModel& a, const LoadedModel& b,
                                    Workspace& workspace);

}  // namespace fairway::frontend
