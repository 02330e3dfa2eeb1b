#include "runtime/library/registers.h"

#include <map>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "runtime/error.h"
#include "runtime/operators.h"
#include "runtime/support/interrupted.h"
#include "runtime/support/progress.h"
#include "runtime/values/intern.h"
#include "runtime/values/search_point.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {

namespace {

struct Run {
  RunSettings settings = {};
  Progress progress = {};
  std::map<Word, Value> registers = {};
  bool asked_to_stop = false;
};

std::mutex mutex;
Run run;

Value number(uint64_t count) { return Value::integer(static_cast<int64_t>(count)); }

Value record(const std::map<std::string_view, Value>& fields) {
  std::vector<Value> keys;
  std::vector<Value> values;
  for (const auto& [key, value] : fields) {
    keys.push_back(make_string(key));
    values.push_back(value);
  }
  return make_function({keys.data(), keys.size()}, {values.data(), values.size()});
}

// kNothing if there is no such fact.
Value fact(std::string_view name) {
  const std::lock_guard lock(mutex);
  const auto& [settings, progress, registers, stops] = run;
  const std::map<std::string_view, Value> statistics = {{"diameter", number(progress.depth)},
                                                        {"distinct", number(progress.distinct)},
                                                        {"generated", number(progress.generated)},
                                                        {"queue", number(progress.waiting)},
                                                        {"duration", number(static_cast<uint64_t>(progress.seconds))}};
  if (name == "stats") return record(statistics);
  if (name != "config") return statistics.contains(name) ? statistics.at(name) : kNothing;
  return record({{"mode", make_string(settings.simulates ? "simulate" : "bfs")},
                 {"deadlock", Value::boolean(settings.checks_deadlock)},
                 {"worker", number(settings.workers)},
                 {"depth", number(settings.depth)},
                 {"seed", make_string(std::to_string(settings.seed))}});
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

void publish_progress(const Progress& progress) {
  const std::lock_guard lock(mutex);
  run.progress = progress;
  if (std::exchange(run.asked_to_stop, false))
    throw Interrupted{"the model asked to stop, with TLCSet(\"exit\", TRUE)"};
}

void publish_new_state(uint64_t distinct, uint64_t waiting, uint64_t depth) {
  const std::lock_guard lock(mutex);
  run.progress.distinct = distinct;
  run.progress.waiting = waiting;
  run.progress.depth = depth;
}

int64_t search_level(At /*at*/) { return static_cast<int64_t>(search_point.level); }

bool has_register(Value name, At /*at*/) {
  const std::lock_guard lock(mutex);
  return run.registers.contains(name.word());
}

Value register_value(Value name, int64_t level, At at) {
  if (name.is_string() && text_of(name) == "level") return Value::integer(level);
  if (!is_register(name)) {
    const Value known = name.is_string() ? fact(text_of(name)) : kNothing;
    if (!known.is(kNothing)) return known;
    fail(at, "TLCGet(" + to_short_text(name) +
                 ") is not supported; it takes the number of a register, or one of level, diameter, distinct, "
                 "generated, queue, duration, stats and config");
  }
  if (!has_register(name, at))
    fail(at, "TLCGet(" + to_short_text(name) + ") has no value, since no TLCSet has given it one");
  const std::lock_guard lock(mutex);
  return run.registers.at(name.word());
}

bool set_register(Value name, Value value, At at) {
  const bool is_exit = name.is_string() && text_of(name) == "exit";
  if (!is_exit && !is_register(name))
    fail(at,
         "TLCSet(" + to_short_text(name) + ", ...) is not supported; it takes the number of a register, or \"exit\"");
  value = intern(value);
  const std::lock_guard lock(mutex);
  if (is_exit) run.asked_to_stop = run.asked_to_stop || value.is(kTrue);
  if (!is_exit) run.registers[name.word()] = value;
  return true;
}

}  // namespace fairway
