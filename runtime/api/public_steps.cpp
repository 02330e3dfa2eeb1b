#include "runtime/api/public_steps.h"

#include <algorithm>
#include <set>

#include "runtime/explore/named_steps.h"
#include "runtime/formats.h"
#include "runtime/values/symbols.h"

namespace fairway::api {
namespace {

using Kind = Value::Kind;

void name_by_constructor(Step& step, uint32_t datatype, const ModelInfo& info) {
  const Value value = step.arguments.front();
  step.arguments.clear();
  if (value.kind() == Kind::kString) {
    step.action = value.as_string();
    return;
  }
  const List<FormatPart> constructors = parts_of(info.formats[datatype], info);
  for (const FormatPart& constructor : constructors) {
    const std::string_view name = info.formats[constructor.format].name;
    if (constructors.size() > 1 && value[info.formats[datatype].name].as_string() != name) continue;
    step.action = name;
    for (const FormatPart& field : parts_of(info.formats[constructor.format], info))
      step.arguments.push_back(value[field.name]);
  }
}

}  // namespace

Step public_step(const TransitionSystem& system, const TraceStep& step) {
  const ModelInfo& info = system.info();
  Step result{step.action, {}, Access::state(system, step.state)};
  for (const fairway::Value argument : step.arguments) result.arguments.push_back(Access::wrap(intern(argument)));
  if (!step.action.empty()) return result;
  const auto* action = std::ranges::find_if(info.actions, [&](const ActionInfo& each) {
    return *each.name == '\0' && each.at == step.at && each.format != kNoFormat;
  });
  if (action != info.actions.end())
    name_by_constructor(result, parts_of(info.formats[action->format], info)[0].format, info);
  return result;
}

std::vector<Step> steps_from(const TransitionSystem& system, const Word* from) {
  std::vector<Step> steps;
  std::set<std::pair<std::string, Row>> seen;
  for_each_step(system, from, [&](FoundStep found) {
    auto& [row, step] = found;
    const bool stutters = from != nullptr && same_row(from, row.data(), row.size());
    if (!stutters && !is_allowed(system, from, row.data())) return true;
    if (from == nullptr) step = {"Init", {}, nullptr, step.state};
    for (const fairway::Value argument : step.arguments) row.push_back(argument.word());
    if (seen.emplace(step.action, std::move(row)).second) steps.push_back(public_step(system, step));
    return true;
  });
  return steps;
}

}  // namespace fairway::api
