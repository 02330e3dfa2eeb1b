#include "runtime/search/rejected_log.h"

#include <algorithm>

#include "runtime/error.h"
#include "runtime/library/run.h"
#include "runtime/values/compare.h"
#include "runtime/values/search_point.h"
#include "runtime/values/text.h"

namespace fairway {

std::optional<StuckLog> find_stuck_log(const TransitionSystem& system, const Explored& explored) {
  const ModelInfo& info = system.info();
  if (info.log == kNoQuery || !explored.exhausted() || explored.size() == 0) return std::nullopt;
  const QuietScope quiet;
  StuckLog stuck;
  StateId furthest = 0;
  std::vector<uint32_t> levels;
  try {
    for (StateId number = 0; number < explored.size(); ++number) {
      const ArenaScope temporaries;
      const StateId parent = explored.parent(number);
      search_point.level = levels.emplace_back(parent == kNoState ? 1 : levels[parent] + 1);
      const Value position = system.evaluate(info.log_position, explored.state(number).data(), nullptr);
      if (!position.is_integer()) return std::nullopt;
      if (position.number() < stuck.position) continue;
      stuck.position = position.number();
      furthest = number;
    }
    const ArenaScope temporaries;
    const Value log = system.evaluate(info.log, nullptr, nullptr);
    if (!log.is_sequence() || stuck.position < 1 || stuck.position > log.object().size) return std::nullopt;
  } catch (const EvalError&) {
    // The model itself may never ask for these.
    return std::nullopt;
  }
  for (const Visit& visit : explored.path_to({furthest})) stuck.states.push_back(values_of(system, visit.state.data()));
  return stuck;
}

void explain_stuck_log(const TransitionSystem& system, uint64_t seed, SearchResult& result) {
  const StuckLog& stuck = *result.stuck_log;
  const QuietScope quiet;
  const ArenaScope temporaries;
  const Object& log = system.evaluate(system.info().log, nullptr, nullptr).object();
  const Value* entry = log.begin() + stuck.position - 1;
  const auto repeats = std::count_if(log.begin(), entry, [&](Value earlier) { return same(earlier, *entry); });
  std::string place = place_in_logs(*entry, static_cast<size_t>(repeats));
  const std::string count = "entry " + std::to_string(stuck.position) + " of " + std::to_string(log.size);
  result.message += "\nnote: no step matches " + (place.empty() ? count : place + " (" + count + ')') + ":\n    " +
                    to_short_text(*entry);

  if (result.trace.empty()) {
    Path path;
    for (const std::vector<Value>& state : stuck.states) path.push_back({kNoState, row_of(system, state)});
    result.trace = trace_of(system, std::move(path), {}, seed);
  }
  if (std::ranges::equal(result.trace.back().state, stuck.states.back(), same)) {
    result.message += "\nThe trace ends in the last state that matched the log.";
    return;
  }
  result.message += "\nThe last state that matched the log:";
  for (size_t i = 0; i < result.variables.size(); ++i)
    result.message += "\n    " + result.variables[i] + " = " + to_text(stuck.states.back()[i]);
}

}  // namespace fairway
