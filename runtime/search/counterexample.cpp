#include "runtime/search/counterexample.h"

#include "runtime/action_record.h"
#include "runtime/library/support.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"

namespace fairway {
namespace {

template <class Item>
Value names_of(std::initializer_list<List<Item>> lists) {
  Collector all;
  for (const List<Item> list : lists) {
    for (const Item& item : list) all.add(named_place(item.name, item.at));
  }
  return all.set();
}

/// Without any known figure, it has no `coverage`.
Value covered_place(std::string_view name, At at,
                    std::initializer_list<std::pair<std::string_view, std::optional<uint64_t>>> figures) {
  std::vector<std::pair<std::string_view, Value>> known;
  for (const auto& [key, figure] : figures) {
    if (figure) known.emplace_back(key, Value::integer(static_cast<int64_t>(*figure)));
  }
  const Value plain = named_place(name, at);
  if (known.empty()) return plain;
  return record_of(
      {{"name", make_string(name)}, {"location", field_of(plain, "location", at)}, {"coverage", record_of(known)}});
}

Value covered_inits(const ModelInfo& info, const CoverageFigures& coverage) {
  const bool is_known = !coverage.actions.empty() && coverage.obstacle.empty();
  // TLC counts the repeats in both.
  const std::optional<uint64_t> states = is_known ? std::optional(coverage.initial) : std::nullopt;
  Collector all;
  for (const ActionInfo& action : info.actions) {
    if (action.starts) all.add(covered_place(action.name, action.at, {{"generated", states}, {"distinct", states}}));
  }
  return all.set();
}

Value covered_actions(const ModelInfo& info, const CoverageFigures& coverage) {
  Collector all;
  if (coverage.actions.empty() || coverage.counts_inner_steps) {
    for (const ActionInfo& action : info.actions) {
      if (!action.starts) all.add(named_place(action.name, action.at));
    }
    return all.set();
  }
  for (const CoverageFigures::Action& action : coverage.actions)
    all.add(covered_place(action.name, action.at, {{"generated", action.generated}, {"distinct", action.distinct}}));
  return all.set();
}

Value covered_invariants(const ModelInfo& info, const CoverageFigures& coverage) {
  Collector all;
  for (const List<Check> list : {info.invariants, info.temporal.in_every_state}) {
    for (const Check& check : list) all.add(covered_place(check.name, check.at, {{"count", coverage.checked_states}}));
  }
  return all.set();
}

Value covered_variables(const ModelInfo& info, const CoverageFigures& coverage) {
  const std::vector<uint64_t>& values = coverage.distinct_values;
  Collector all;
  for (size_t i = 0; i < info.variables.size(); ++i) {
    all.add(covered_place(info.variables[i].name, nullptr,
                          {{"distinct", values.empty() ? std::nullopt : std::optional(values[i])}}));
  }
  return all.set();
}

}  // namespace

std::vector<std::pair<std::string_view, Value>> shown_variables(const TraceStep& step,
                                                                const std::vector<std::string>& variables) {
  std::vector<std::pair<std::string_view, Value>> shown;
  if (step.alias.is(kNothing)) {
    for (size_t i = 0; i < step.state.size(); ++i) shown.emplace_back(variables[i], step.state[i]);
  } else {
    const Object& record = step.alias.object();
    for (size_t i = 0; i < record.size; ++i) shown.emplace_back(text_of(key_at(record, i)), record[i]);
  }
  return shown;
}

Value counterexample_of(const SearchResult& result, const ModelInfo& info) {
  std::vector<Value> states;
  Collector steps;
  const auto add_step = [&](const TraceStep& step, Value from, Value to) {
    steps.add(make_tuple({{from, action_record(info, step.action, step.at, step.arguments), to}}));
  };
  for (const TraceStep& step : result.trace) {
    const Value number = Value::integer(std::ssize(states) + 1);
    states.push_back(make_tuple({{number, record_of(shown_variables(step, result.variables))}}));
    if (states.size() > 1) add_step(step, states[states.size() - 2], states.back());
  }
  if (result.loop) add_step(result.loop->back, states.back(), states[result.loop->start]);
  return record_of({{"state", make_set({states.data(), states.size()})}, {"action", steps.set()}});
}

Value outline_of(const ModelInfo& info, const CoverageFigures& coverage) {
  const TemporalInfo& temporal = info.temporal;
  Collector fairness;
  for (const Fairness& condition : temporal.fairness) fairness.add(named_place(condition.name, nullptr));
  for (const TemporalCheck& assumed : temporal.assumed) fairness.add(named_place(assumed.name, assumed.at));
  return record_of({{"inits", covered_inits(info, coverage)},
                    {"actions", covered_actions(info, coverage)},
                    {"temporals", fairness.set()},
                    {"variables", covered_variables(info, coverage)},
                    {"invariants", covered_invariants(info, coverage)},
                    {"impliedinits", names_of({temporal.initially})},
                    {"impliedactions", names_of({temporal.in_every_step})},
                    {"impliedtemporals", names_of({temporal.properties})},
                    {"constraints", names_of({info.constraints})},
                    {"actionconstraints", names_of({info.action_constraints})}});
}

}  // namespace fairway
