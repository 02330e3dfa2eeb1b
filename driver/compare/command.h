// `fairway compare`: from two models' files and a map to a verdict. As in pipeline.h, failures become verdicts.
#pragma once

#include "frontend/load.h"
#include "runtime/console/options.h"
#include "runtime/console/outcome.h"

namespace fairway::driver {

/// Both models go into the one workspace, so that a string or a model value is the same in both.
Outcome compare_models(const frontend::Request& a, const CompareOptions& asked, frontend::Workspace& workspace,
                       const CheckOptions& options, OwnReport& report);

}  // namespace fairway::driver
