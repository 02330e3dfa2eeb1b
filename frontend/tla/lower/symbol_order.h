// Declares strings and model values in TLC's order, on which the result of CHOOSE and the order of sets depend.
#pragma once

#include "frontend/config/config.h"
#include "frontend/tla/ast.h"
#include "runtime/values/symbols.h"

namespace fairway::frontend::tla {

/// `modules` are all of the model, each after those that it uses, so that its own comes last.
void declare_symbols(const config::Config& config, const std::vector<const Module*>& modules, Symbols& symbols);

}  // namespace fairway::frontend::tla
