// The TLA+ front end.
#pragma once

#include "frontend/config/config.h"
#include "frontend/induction.h"

namespace fairway::frontend::tla {

/// As frontend::load, for a request that names a .tla file.
std::optional<ir::Spec> load(const Request& request, Workspace& workspace, Induction* induction = nullptr);

struct Module;

/// Nothing if it cannot be read, which is reported.
std::optional<config::Config> read_config(const Request& request, const Module& root, Workspace& workspace);

}  // namespace fairway::frontend::tla
