// The CONSTANT lines of a configuration, matched with the constants and definitions that they replace.
#pragma once

#include <optional>

#include "frontend/config/config.h"
#include "frontend/tla/names/modules.h"

namespace fairway::frontend::tla {

/// What `Name` or `Instance!Name` in a configuration means in the module. Nothing if it is not defined there.
std::optional<Target> find_configured(const Module& module, const std::string& name);

struct Override {
  Target replaced;
  bool is_everywhere = false;  ///< Given with `[Module]`: it also holds within every instance of that module.
  std::optional<Target> replacement = {};
  /// Otherwise: one `name = value`, or any number of `name(arguments) = value`.
  std::vector<const config::Constant*> values = {};
};

/// The operator that has the `values` of an Override.
const ir::Function* table_of_values(const Declaration& replaced, const std::vector<const config::Constant*>& values,
                                    ir::Builder& builder);

class Overrides {
 public:
  /// Reports lines that do not fit, and constants that are left without a value.
  Overrides(const config::Config& config, const Module& root, const Modules& modules, ir::Diagnostics& diagnostics);

  /// Null if the target keeps its own meaning.
  const Override* find(const Target& target) const;

 private:
  void add(const config::Constant& line);
  bool fits(const config::Constant& line, const Declaration& replaced, std::optional<Target>& replacement);
  void check_constants_have_values();
  void check_for_circles();

  const Module& root_;
  const Modules& modules_;
  ir::Diagnostics& diagnostics_;
  std::vector<Override> all_;
};

}  // namespace fairway::frontend::tla
