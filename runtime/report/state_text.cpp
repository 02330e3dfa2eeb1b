#include "runtime/report/state_text.h"

#include <algorithm>

#include "runtime/report/phrase.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

void add_lines(std::vector<StateLine>& lines, char mark, const std::string& lead, const std::string& text,
               size_t width) {
  for (std::string& line : wrapped(std::string("  ") + mark + ' ' + lead, text, width))
    lines.push_back({std::move(line), mark});
}

void add_changes(std::vector<StateLine>& lines, const std::vector<Change>& changes, size_t width) {
  for (const Change& change : changes) {
    add_lines(lines, static_cast<char>(change.kind), change.lead(), change.text, width);
    const std::string remark = change.remark();
    if (width_of(lines.back().text) + width_of(remark) > width && !remark.empty()) lines.push_back({"    ", '*'});
    lines.back().text += remark;
  }
}

}  // namespace

std::vector<Change> changes_of(const ShownValue& value, const ShownState& before) {
  const auto earlier = std::ranges::find(before, value.name, &ShownValue::name);
  if (earlier != before.end()) return find_changes(value.name, earlier->text, value.text);
  if (before.empty()) return {};
  return {{Change::Kind::kChanged, value.name, value.text}};
}

ShownState shown_variables(const std::vector<Value>& state, const std::vector<std::string>& variables,
                           const TextStyle& style) {
  ShownState shown;
  for (size_t i = 0; i < state.size(); ++i) shown.push_back({variables[i], style.of_variable(i, state[i])});
  return shown;
}

ShownState shown_state(const TraceStep& step, const std::vector<std::string>& variables, const TextStyle& style) {
  if (step.alias.is(kNothing)) return shown_variables(step.state, variables, style);
  const Object& record = step.alias.object();
  ShownState shown;
  for (size_t i = 0; i < record.size; ++i)
    shown.push_back({std::string(text_of(key_at(record, i))), to_text(record[i])});
  return shown;
}

std::vector<StateLine> state_lines(const ShownState& state, const ShownState& before, size_t width) {
  std::vector<StateLine> lines;
  for (const ShownValue& value : state) {
    const std::vector<Change> changes = changes_of(value, before);
    const bool is_whole = changes.size() == 1 && changes[0].path == value.name && !changes[0].is_member;
    add_lines(lines, is_whole ? '*' : ' ', value.name + " = ", value.text, width);
    if (!is_whole) add_changes(lines, changes, width);
  }
  return lines;
}

std::vector<StateLine> change_lines(const ShownState& state, const ShownState& before, size_t width) {
  std::vector<StateLine> lines;
  for (const ShownValue& value : state) add_changes(lines, changes_of(value, before), width);
  return lines;
}

}  // namespace fairway
