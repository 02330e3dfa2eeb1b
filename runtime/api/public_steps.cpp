#include "runtime/api/public_steps.h"

#include <algorithm>
#include <set>

#include "runtime/explore/named_steps.h"
#include "runtime/values/symbols.h"

namespace fairway::api {
namespace {

using Kind = Value::Kind;

List<FormatPart> parts_of(uint32_t format, const ModelInfo& info) {
  return {info.format_parts.begin() + info.formats[format].first_part, info.formats[format].part_count};
}

void name_by_constructor(Step& step, uint32_t datatype, const ModelInfo& info) {
  const Value value = step.arguments.front();
  step.arguments.clear();
  if (value.kind() == Kind::kString) {
    step.action = value.as_string();
    return;
  }
  const List<FormatPart> constructors = parts_of(datatype, info);
  for (const FormatPart& constructor : constructors) {
    const std::string_view name = info.formats[constructor.format].name;
    if (constructors.size() > 1 && value[info.formats[datatype].name].as_string() != name) continue;
    step.action = name;
    for (const FormatPart& field : parts_of(constructor.format, info)) step.arguments.push_back(value[field.name]);
  }
}

// It has room for one state at a time, so it learns of each while the action that makes it is still entered.
class StepCollector final : public Successors {
 public:
  StepCollector(const TransitionSystem& system, const char* unnamed)
      : system_(system), entered_{{unnamed, {}, nullptr, {}}} {
    naming_ = true;
  }

  void enter(uint32_t action, List<fairway::Value> arguments) override {
    const ActionInfo& info = system_.info().actions[action];
    TraceStep& step = entered_.emplace_back(TraceStep{info.name, {}, info.at, {}});
    for (const fairway::Value argument : arguments) step.arguments.push_back(intern(argument));
  }
  void leave() override {
    if (entered_.size() > 1) entered_.pop_back();
  }

  std::vector<std::pair<TraceStep, Row>> found;

 private:
  void make_room() override {
    Row& row = found.emplace_back(entered_.back(), Row(system_.width())).second;
    next_ = row.data();
    end_ = next_ + row.size();
  }

  const TransitionSystem& system_;
  std::vector<TraceStep> entered_;
};

}  // namespace

Step public_step(const TransitionSystem& system, const TraceStep& step) {
  const ModelInfo& info = system.info();
  Step result{step.action, {}, Access::state(system, step.state)};
  for (const fairway::Value argument : step.arguments) result.arguments.push_back(Access::wrap(intern(argument)));
  if (!step.action.empty()) return result;
  const auto* action = std::ranges::find_if(info.actions, [&](const ActionInfo& each) {
    return *each.name == '\0' && each.at == step.at && each.format != kNoFormat;
  });
  if (action != info.actions.end()) name_by_constructor(result, parts_of(action->format, info)[0].format, info);
  return result;
}

std::vector<Step> steps_from(const TransitionSystem& system, const Word* from) {
  const ArenaScope temporaries;
  StepCollector collector(system, from == nullptr ? "Init" : "Next");
  from == nullptr ? system.initial(collector) : system.successors(from, collector);

  std::vector<Step> steps;
  std::set<std::pair<std::string, Row>> seen;
  for (auto& [step, row] : collector.found) {
    const bool stutters = from != nullptr && same_row(from, row.data(), row.size());
    if (!stutters && !is_allowed(system, from, row.data())) continue;
    step.state = values_of(system, row.data());
    if (from == nullptr) step = {"Init", {}, nullptr, step.state};
    for (const fairway::Value argument : step.arguments) row.push_back(argument.word());
    if (seen.emplace(step.action, std::move(row)).second) steps.push_back(public_step(system, step));
  }
  return steps;
}

}  // namespace fairway::api
