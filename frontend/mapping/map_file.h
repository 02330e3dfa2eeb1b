// What a map file says, in either notation, before it is tied to A.
#pragma once

#include "frontend/config/config.h"
#include "frontend/mapping/mapping.h"

namespace fairway::frontend {

/// For a variable of B whose name the map needs for A's.
inline constexpr const char* kPrefixOfB = "B_";

struct MapFile {
  std::vector<const ir::Local*> variables;  ///< Its own, which stand for A's of the same names.
  ir::Exprs definitions;                    ///< For each of B's variables; null where it has none.
  bool strict = true;
};

// Both report their faults.
std::optional<MapFile> read_tla_map(const std::string& path, const LoadedModel& a, const LoadedModel& b,
                                    Workspace& workspace);
std::optional<MapFile> read_dafny_map(const std::string& path, const std::string& function, const LoadedModel& a,
                                      const LoadedModel& b, Workspace& workspace);

/// Of a model that has loaded. Empty for a Dafny model without one.
config::Config config_of(const Request& request, Workspace& workspace);

}  // namespace fairway::frontend
