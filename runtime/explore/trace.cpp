#include "runtime/explore/trace.h"

#include <stdexcept>

#include "runtime/action_record.h"
#include "runtime/error.h"
#include "runtime/library/run.h"
#include "runtime/library/support.h"
#include "runtime/values/search_point.h"
#include "runtime/values/text.h"

namespace fairway {

std::vector<TraceStep> trace_of(const TransitionSystem& system, Path path, const Row& successor, uint64_t seed) {
  if (!successor.empty()) path.push_back({kNoState, successor});
  const QuietScope quiet;
  std::vector<TraceStep> trace;
  const Visit* from = nullptr;
  for (const Visit& to : path) {
    set_search_point(seed, from != nullptr ? from->number : kNoState, trace.size());
    std::optional<FoundStep> step;
    try {
      step = find_step_to(system, from != nullptr ? from->state.data() : nullptr, to.state.data());
    } catch (const EvalError&) {
      if (!system.info().depends_on_run) throw;
    }
    if (!step && !system.info().depends_on_run)
      throw std::runtime_error("the model gave other successors when it was run again to build the trace");
    // Registers may have changed since, and then the step goes without its name.
    trace.push_back(
        step ? std::move(step->shown)
             : TraceStep{from != nullptr ? "Next" : "Init", {}, nullptr, values_of(system, to.state.data())});
    from = &to;
  }
  return trace;
}

void apply_alias(const TransitionSystem& system, SearchResult& result) {
  const Query alias = system.info().alias;
  if (alias == kNoQuery) return;
  const QuietScope quiet;
  std::string problem;
  result.for_each_finding([&](Finding& finding) {
    for (size_t index = 0; index < finding.trace.size(); ++index) {
      TraceStep& step = finding.trace[index];
      set_search_point(0, index, index + 1);
      const bool is_last = index + 1 == finding.trace.size();
      const TraceStep& next = !is_last ? finding.trace[index + 1] : finding.loop ? finding.loop->back : step;
      try {
        const ArenaScope temporaries;
        const auto states = [&] {
          std::vector<Value> records;
          for (size_t i = 0; i <= index; ++i) records.push_back(state_record(system.info(), finding.trace[i].state));
          return records;
        };
        const TrailScope trail(states, [&](int64_t level) {
          const TraceStep& asked = level > static_cast<int64_t>(index) + 1 ? next : step;
          return action_record(system.info(), asked.action, asked.at, asked.arguments);
        });
        const Value shown =
            system.evaluate(alias, row_of(system, step.state).data(), row_of(system, next.state).data());
        if (!is_record(shown)) fail(nullptr, "expected a record, but the value is " + to_short_text(shown));
        step.alias = intern(shown);
      } catch (const EvalError& error) {
        if (problem.empty()) problem = annotate(error.at(), "error", error.what());
      }
    }
  });
  if (!problem.empty()) result.warnings.push_back("where ALIAS fails, the trace shows the variables:\n" + problem);
}

}  // namespace fairway
