// Searches a program on the evaluator or as compiled code, as the options ask.
#pragma once

#include "driver/native/compiler.h"
#include "ir/builder.h"
#include "ir/program.h"
#include "runtime/console/options.h"
#include "runtime/report/json.h"

namespace fairway::driver {

/// Nothing if the evaluator is to run. Throws a Failure if the options demand a compiler that is missing.
std::optional<Compiler> choose_compiler(const CheckOptions& options);

/// `evaluator` runs the same program. Notes the engine and the times in `run`; throws a Failure.
SearchResult search_on_engine(const ir::Program& program, ir::Builder& builder, const TransitionSystem& evaluator,
                              CheckOptions options, RunSummary& run);

}  // namespace fairway::driver
