#include "runtime/search/picture.h"

#include "runtime/error.h"
#include "runtime/explore/named_steps.h"
#include "runtime/keys/state_keys.h"

namespace fairway {

Picture draw_states(const TransitionSystem& system, uint64_t depth, size_t most_states) {
  const QuietScope quiet;
  StateKeys keys(system, usable_symmetry(system));
  RowSet seen(keys.width());
  std::vector<Row> rows;
  Picture picture;

  const auto follow = [&](std::optional<size_t> source) {
    const Row from = source ? rows[*source] : Row();
    const Word* before = source ? from.data() : nullptr;
    const uint64_t level = source ? picture.states[*source].level + 1 : 1;
    for_each_step(system, before, [&](FoundStep step) {
      const Word* to = step.state.data();
      if (step.state != from && (!is_allowed(system, before, to) || !is_within_bounds(system, before, to))) return true;
      std::optional<uint32_t> target = seen.find(keys.key_of(to));
      if (!target && (level > depth || rows.size() == most_states)) {
        picture.is_whole = false;
        return source.has_value();
      }
      if (!target) {
        target = seen.insert(keys.key_of(to)).index;
        picture.states.push_back({step.shown.state, level});
        rows.push_back(step.state);
      }
      step.shown.state.clear();
      if (source) picture.steps.push_back({*source, *target, std::move(step.shown)});
      return true;
    });
  };
  for (size_t next = 0; next <= rows.size(); ++next) {
    try {
      follow(next == 0 ? std::nullopt : std::optional(next - 1));
    } catch (const EvalError&) {
      picture.is_whole = false;
    }
  }
  return picture;
}

}  // namespace fairway
