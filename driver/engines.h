// Searches a program on the evaluator or as compiled code, as the options ask.
#pragma once

#include "driver/options.h"
#include "ir/builder.h"
#include "ir/program.h"
#include "runtime/report/json.h"

namespace fairway::driver {

/// `evaluator` runs the same program. Notes the engine and the times in `run`; throws a Failure.
SearchResult search_on_engine(const ir::Program& program, const ir::Builder& builder, const TransitionSystem& evaluator,
                              const CheckOptions& options, RunSummary& run);

}  // namespace fairway::driver
