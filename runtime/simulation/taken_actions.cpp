#include "runtime/simulation/taken_actions.h"

#include <algorithm>
#include <map>

#include "runtime/action_record.h"
#include "runtime/library/support.h"

namespace fairway {
namespace {

std::string_view name_of(const ActionInfo* action) { return action != nullptr ? action->name : "Next"; }

}  // namespace

void TakenActions::note(size_t level, const StepLabel& label) {
  actions_.resize(level);
  actions_.back() = label;
}

Value TakenActions::action_into(int64_t level, const ModelInfo& info) const {
  if (level == 1) {
    const auto* start = std::ranges::find_if(info.actions, &ActionInfo::starts);
    return start != info.actions.end() ? named_place(start->name, start->at) : named_place("Init", nullptr);
  }
  if (level < 1 || level > std::ssize(actions_) + 1) return kNothing;
  const auto& [action, arguments] = actions_[static_cast<size_t>(level - 2)];
  return action_record(info, name_of(action), action != nullptr ? action->at : nullptr, arguments);
}

Value TakenActions::behaviour_up_to(int64_t level, uint64_t id) const {
  std::map<std::string_view, int64_t> counts;
  for (int64_t step = 0; step < std::min(level - 1, std::ssize(actions_)); ++step)
    ++counts[name_of(actions_[static_cast<size_t>(step)].action)];
  std::vector<std::pair<std::string_view, Value>> fields;
  fields.reserve(counts.size());
  for (const auto& [name, count] : counts) fields.emplace_back(name, Value::integer(count));
  return record_of({{"actions", record_of(fields)}, {"id", Value::integer(static_cast<int64_t>(id))}});
}

}  // namespace fairway
