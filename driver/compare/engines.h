// Compares two programs on the evaluator or as compiled code, as the options ask.
#pragma once

#include "ir/builder.h"
#include "ir/program.h"
#include "runtime/compare/compare.h"
#include "runtime/console/options.h"
#include "runtime/report/json.h"

namespace fairway::driver {

struct Programs {
  ir::Program a;
  ir::Program b;
  comparing::Mapping mapping;
};

/// Notes the engine and the times in `run`; throws a Failure.
comparing::Comparison compare_on_engine(const Programs& programs, ir::Builder& builder, bool refines,
                                        const CheckOptions& options, RunSummary& run);

}  // namespace fairway::driver
