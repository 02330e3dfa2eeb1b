#include "runtime/search/counterexample.h"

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

Value actions_of(const ModelInfo& info, bool starts) {
  Collector all;
  for (const ActionInfo& action : info.actions) {
    if (action.starts == starts) all.add(named_place(action.name, action.at));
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

Value counterexample_of(const SearchResult& result) {
  std::vector<Value> states;
  Collector steps;
  const auto add_step = [&](const TraceStep& step, Value from, Value to) {
    steps.add(make_tuple({{from, named_place(step.action, step.at), to}}));
  };
  for (const TraceStep& step : result.trace) {
    const Value number = Value::integer(std::ssize(states) + 1);
    states.push_back(make_tuple({{number, record_of(shown_variables(step, result.variables))}}));
    if (states.size() > 1) add_step(step, states[states.size() - 2], states.back());
  }
  if (result.loop) add_step(result.loop->back, states.back(), states[result.loop->start]);
  return record_of({{"state", make_set({states.data(), states.size()})}, {"action", steps.set()}});
}

Value outline_of(const ModelInfo& info) {
  const TemporalInfo& temporal = info.temporal;
  Collector variables;
  for (const VariableInfo& variable : info.variables) variables.add(named_place(variable.name, nullptr));
  Collector fairness;
  for (const Fairness& condition : temporal.fairness) fairness.add(named_place(condition.name, nullptr));
  for (const TemporalCheck& assumed : temporal.assumed) fairness.add(named_place(assumed.name, assumed.at));
  return record_of({{"inits", actions_of(info, true)},
                    {"actions", actions_of(info, false)},
                    {"temporals", fairness.set()},
                    {"variables", variables.set()},
                    {"invariants", names_of({info.invariants, temporal.in_every_state})},
                    {"impliedinits", names_of({temporal.initially})},
                    {"impliedactions", names_of({temporal.in_every_step})},
                    {"impliedtemporals", names_of({temporal.properties})},
                    {"constraints", names_of({info.constraints})},
                    {"actionconstraints", names_of({info.action_constraints})}});
}

}  // namespace fairway
