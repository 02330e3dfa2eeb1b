// The names that a configuration lists, as formulas of the model.
#pragma once

#include "frontend/tla/lower/lowering.h"
#include "frontend/tla/names/levels.h"

namespace fairway::frontend::tla {

class Claims {
 public:
  Claims(const Module& root, const Overrides& overrides, Lowering& lowering, Levels& levels,
         ir::Diagnostics& diagnostics)
      : root_(root), overrides_(overrides), lowering_(lowering), levels_(levels), diagnostics_(diagnostics) {}

  /// What the name means, if it is defined and fits the line that starts with `keyword`. Otherwise that is reported.
  std::optional<Target> target(const config::Name& name, const char* keyword, Level limit);
  /// Of a definition without parameters. Null if there is no name, or on a fault.
  const ir::Expr* formula(const std::optional<config::Name>& name, const char* keyword, Level limit);
  std::vector<ir::Claim> list(const std::vector<config::Name>& names, const char* keyword, Level limit);

  /// A constant without parameters has one value, so what replaces it must not depend on the state.
  void check_constant_replacements(const config::Config& config);

 private:
  const Module& root_;
  const Overrides& overrides_;
  Lowering& lowering_;
  Levels& levels_;
  ir::Diagnostics& diagnostics_;
};

}  // namespace fairway::frontend::tla
