// Chooses between the evaluator and compiled code, for every command that searches.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "ir/builder.h"
#include "ir/program.h"
#include "runtime/console/options.h"
#include "runtime/report/json.h"

namespace fairway::driver {

/// The programs as compiled code, in their order.
using Checkers = std::vector<std::unique_ptr<TransitionSystem>>;

struct Engines {
  /// Null if the work is to start on the evaluator.
  const Checkers* compiled = nullptr;
  /// Set while a compiler runs beside the evaluator. It is quick, and gives null until that has finished. Work that
  /// has been given the checkers has to go on with them.
  std::function<const Checkers*()> poll = {};
};

using EngineWork = std::function<SearchResult(const Engines& engines, const SearchOptions& options)>;

/// Does the work as the options ask. Notes the engine and the times in `run`; throws a Failure.
SearchResult run_on_engines(const std::vector<const ir::Program*>& programs, ir::Builder& builder, CheckOptions options,
                            RunSummary& run, const EngineWork& work);

/// `evaluator` runs the same program.
SearchResult search_on_engine(const ir::Program& program, ir::Builder& builder, const TransitionSystem& evaluator,
                              const CheckOptions& options, RunSummary& run);

}  // namespace fairway::driver
