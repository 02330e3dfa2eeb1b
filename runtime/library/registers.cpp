#include "runtime/library/registers.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "runtime/error.h"
#include "runtime/library/host.h"
#include "runtime/library/run.h"
#include "runtime/library/support.h"
#include "runtime/operators.h"
#include "runtime/support/interrupted.h"
#include "runtime/values/intern.h"
#include "runtime/values/search_point.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {

namespace {

using Clock = std::chrono::steady_clock;

/// Of the behaviours of a simulation, by Welford's method.
struct Lengths {
  double count = 0;
  double mean = 0;
  double squares = 0;  ///< Of the distances from the mean.
};

struct Run {
  RunSettings settings = {};
  Progress progress = {};
  Registers registers = {};
  Lengths lengths = {};
  bool asked_to_stop = false;
  Clock::time_point start = Clock::now();
};

std::mutex mutex;
Run run;

thread_local const TrailScope* trail = nullptr;

Value number(uint64_t count) { return Value::integer(static_cast<int64_t>(count)); }

using Fields = std::vector<std::pair<std::string_view, Value>>;

Fields statistics() {
  const Progress& now = run.progress;
  const bool simulates = run.settings.mode != "bfs";
  // In a simulation, TLC's diameter is the number of the behaviour at hand.
  Fields fields = {
      {"diameter", number(simulates ? now.behaviours + 1 : now.depth)},
      {"distinct", number(now.distinct)},
      {"generated", number(now.generated)},
      {"queue", number(now.waiting)},
      {"duration", number(static_cast<uint64_t>(std::chrono::duration<double>(Clock::now() - run.start).count()))},
      {"initial", number(now.initial)},
      {"worker", number(0)}};
  if (simulates) fields.emplace_back("traces", number(now.behaviours));
  return fields;
}

/// Those that TLC keeps only on request have the values that it gives otherwise.
void add_simulation_statistics(int64_t level, Fields& fields) {
  const Lengths& lengths = run.lengths;
  const Value no_actions = record_of({});
  const bool is_walking = trail != nullptr && trail->behaviour;
  fields.insert(
      fields.end(),
      {{"behavior", is_walking ? trail->behaviour(level) : record_of({{"actions", no_actions}, {"id", number(0)}})},
       {"levelmean", Value::integer(std::llround(lengths.mean))},
       {"levelvariance", Value::integer(std::llround(lengths.squares / std::max(lengths.count, 1.0)))},
       {"actions", no_actions},
       {"distinctvalues", Value::integer(-1)},
       {"retries", Value::integer(-1)}});
}

Value configuration() {
  const RunSettings& settings = run.settings;
  return record_of({{"mode", make_string(settings.mode)},
                    {"deadlock", Value::boolean(settings.checks_deadlock)},
                    {"worker", number(settings.workers)},
                    {"depth", Value::integer(settings.depth)},
                    {"traces", Value::integer(settings.behaviours)},
                    {"seed", make_string(std::to_string(settings.seed))},
                    {"fingerprint", make_string("0")},
                    {"aril", make_string("0")},
                    {"sched", make_string("random")},
                    // Models start further runs with `java -jar` and this, which the stand-in for java takes.
                    {"install", make_string("tla2tools.jar")}});
}

/// Models compare it with the date of a feature that they need, so it is that of the TLC which Fairway follows.
Value revision() {
  constexpr int64_t kTimestamp = 1777481289;
  return record_of({{"timestamp", Value::integer(kTimestamp)},
                    {"date", make_string("2026-04-29T16:48:09.0Z")},
                    {"calver", make_string("2026.04.29.164809")},
                    {"count", number(0)},
                    {"tag", make_string("Fairway")}});
}

/// TLC has a value for each worker.
Value all_registers(bool named) {
  std::vector<Value> names;
  std::vector<Value> values;
  for (const auto& [word, value] : run.registers) {
    const Value name = Value::from_word(word);
    if (name.is_string() != named || (named && !text_of(name).starts_with("s:"))) continue;
    names.push_back(name);
    values.push_back(make_tuple({{value}}));
  }
  return make_function({names.data(), names.size()}, {values.data(), values.size()});
}

/// As in TLC, one that is not set gives its own name. A model that uses \cdot asks for its switch, which is always on.
Value property(Value name) {
  if (const auto set = run.registers.find(name.word()); set != run.registers.end()) return set->second;
  const std::string key(text_of(name).substr(2));
  if (key == "tlc2.tool.impl.Tool.cdot") return make_string("true");
  return host().properties.contains(key) ? make_string(host().properties.at(key)) : name;
}

Value action_into_level(int64_t level, At at) {
  const bool is_recorded = trail != nullptr && trail->action && level > 0;
  if (!is_recorded && host().allows_unnamed_action && (level == 0 || run.settings.mode == "bfs")) {
    add_library_warning(
        "unnamed action",
        "TLCGet(\"action\") gave \"UnnamedAction\", as in TLC: the action is known only in an ALIAS and "
        "for the states of a simulation; record it in a variable");
    static constexpr Site kNowhere = {"--TLA+ BUILTINS--", 0, 0, 1, ""};
    return named_place("UnnamedAction", &kNowhere);
  }
  const Value action = is_recorded ? trail->action(level) : kNothing;
  if (action.is(kNothing)) {
    fail(at,
         "TLCGet(\"action\") is known only in an ALIAS, and in a simulation for a state that has been generated; "
         "record the action in a variable");
  }
  return action;
}

// kNothing if there is no such fact.
Value fact(Value key, int64_t level, At at) {
  const std::string_view name = text_of(key);
  if (name == "action") return action_into_level(level, at);
  const std::lock_guard lock(mutex);
  if (name.starts_with("-D")) return property(key);
  if (name == "config") return configuration();
  if (name == "revision") return revision();
  if (name == "spec" && run.settings.outline) return run.settings.outline();
  if (name == "all" || name == "all:named") return all_registers(name != "all");
  Fields fields = statistics();
  if (name == "stats") {
    if (run.settings.mode != "bfs") add_simulation_statistics(level, fields);
    return record_of(fields);
  }
  const auto found = std::ranges::find(fields, name, &Fields::value_type::first);
  return found == fields.end() ? kNothing : found->second;
}

// As in TLC, a register has a number, or a name that starts with "s:".
bool is_register(Value name) {
  return name.is_integer() ? name.number() >= 0 : name.is_string() && text_of(name).starts_with("s:");
}

}  // namespace

void begin_run(const RunSettings& settings) {
  const std::lock_guard lock(mutex);
  run = {settings};
  seed_constants(settings.seed);
}

void note_progress(const Progress& progress) {
  const std::lock_guard lock(mutex);
  run.progress = progress;
}

void publish_progress(const Progress& progress) {
  const std::lock_guard lock(mutex);
  run.progress = progress;
  if (std::exchange(run.asked_to_stop, false))
    throw Interrupted{.reason = "the model asked to stop, with TLCSet(\"exit\", TRUE)", .is_bound = true};
}

void publish_new_state(uint64_t distinct, uint64_t waiting, uint64_t depth) {
  const std::lock_guard lock(mutex);
  run.progress.distinct = distinct;
  run.progress.waiting = waiting;
  run.progress.depth = depth;
}

void note_behaviour(uint64_t length) {
  const std::lock_guard lock(mutex);
  auto& [count, mean, squares] = run.lengths;
  const double distance = static_cast<double>(length) - mean;
  mean += distance / ++count;
  squares += distance * (static_cast<double>(length) - mean);
}

void copy_registers(Registers& copy) {
  const std::lock_guard lock(mutex);
  copy = run.registers;
}

void swap_registers(Registers& other) {
  const std::lock_guard lock(mutex);
  run.registers.swap(other);
}

TrailScope::TrailScope(std::function<std::vector<Value>()> states, ByLevel action, ByLevel behaviour)
    : states(std::move(states)),
      action(std::move(action)),
      behaviour(std::move(behaviour)),
      outer(std::exchange(trail, this)) {}

TrailScope::~TrailScope() { trail = outer; }

Value trace_register(Value state, int64_t level, At at) {
  if (trail == nullptr || level < 1)
    fail(at, "Trace is not known here; use it in a step, a check of a state or an ALIAS");
  std::vector<Value> states = trail->states();
  if (level > std::ssize(states) + 1) fail(at, "Trace reaches only one step ahead");
  states.resize(static_cast<size_t>(level), kNothing);
  states.back() = state;
  return make_tuple({states.data(), states.size()});
}

int64_t search_level(At /*at*/) { return static_cast<int64_t>(search_point.level); }

bool has_register(Value name, At /*at*/) {
  const std::lock_guard lock(mutex);
  return run.registers.contains(name.word());
}

Value register_value(Value name, int64_t level, At at) {
  if (name.is_string() && text_of(name) == "level") return Value::integer(level);
  if (!is_register(name)) {
    const Value known = name.is_string() ? fact(name, level, at) : kNothing;
    if (!known.is(kNothing)) return known;
    fail(at, "TLCGet(" + to_short_text(name) +
                 ") is not supported; it takes the number of a register, or one of level, diameter, distinct, "
                 "generated, queue, duration, stats, config, spec, revision, action, all and all:named");
  }
  if (!has_register(name, at))
    fail(at, "TLCGet(" + to_short_text(name) + ") has no value, since no TLCSet has given it one");
  const std::lock_guard lock(mutex);
  return run.registers.at(name.word());
}

bool set_register(Value name, Value value, At at) {
  const bool is_exit = name.is_string() && text_of(name) == "exit";
  const bool is_property = name.is_string() && text_of(name).starts_with("-D");
  if (is_property) value = make_string(to_text(value));
  if (!is_exit && !is_property && !is_register(name))
    fail(at,
         "TLCSet(" + to_short_text(name) + ", ...) is not supported; it takes the number of a register, or \"exit\"");
  value = intern(value);
  const std::lock_guard lock(mutex);
  if (is_exit) run.asked_to_stop = run.asked_to_stop || value.is(kTrue);
  if (!is_exit) run.registers[name.word()] = value;
  return true;
}

}  // namespace fairway
