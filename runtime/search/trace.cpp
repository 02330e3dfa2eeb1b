#include "runtime/search/trace.h"

#include <stdexcept>

#include "runtime/values/text.h"

namespace fairway {

std::vector<TraceStep> trace_to(const TransitionSystem& system, const Explorer& explorer, StateId last,
                                const Row& successor) {
  std::vector<const Word*> states;
  for (const StateId number : explorer.path_to(last)) states.push_back(explorer.state(number));
  if (!successor.empty()) states.push_back(successor.data());

  const QuietScope quiet;
  std::vector<TraceStep> trace;
  const Word* from = nullptr;
  for (const Word* to : states) {
    std::optional<FoundStep> step = find_step_to(system, from, to);
    if (!step) throw std::runtime_error("the model gave other successors when it was run again to build the trace");
    trace.push_back(std::move(step->shown));
    from = to;
  }
  return trace;
}

void apply_alias(const TransitionSystem& system, SearchResult& result) {
  const Query alias = system.info().alias;
  if (alias == kNoQuery) return;
  const QuietScope quiet;
  std::string problem;
  for (size_t index = 0; index < result.trace.size(); ++index) {
    TraceStep& step = result.trace[index];
    const bool is_last = index + 1 == result.trace.size();
    const TraceStep& next = !is_last ? result.trace[index + 1] : result.loop ? result.loop->back : step;
    try {
      const ArenaScope temporaries;
      const Value shown = system.evaluate(alias, row_of(system, step.state).data(), row_of(system, next.state).data());
      if (!is_record(shown)) fail(nullptr, "expected a record, but the value is " + to_short_text(shown));
      step.alias = intern(shown);
    } catch (const EvalError& error) {
      if (problem.empty()) problem = annotate(error.at(), "error", error.what());
    }
  }
  if (!problem.empty()) result.warnings.push_back("where ALIAS fails, the trace shows the variables:\n" + problem);
}

}  // namespace fairway
