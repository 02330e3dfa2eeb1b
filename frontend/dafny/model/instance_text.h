// The instance that a configuration describes, in one line for the report.
#pragma once

#include "frontend/config/config.h"

namespace fairway::frontend::dafny {

/// The lines that give values or bounds. Empty if there are none.
std::string instance_text(const config::Config& config);

}  // namespace fairway::frontend::dafny
