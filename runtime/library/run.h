// What a search tells the library, and asks of it. Generated code does not see it. A process has one run at a time.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "runtime/support/progress.h"
#include "runtime/values/value.h"

namespace fairway {

struct RunSettings {
  uint64_t seed = 0;
  std::string mode = "bfs";
  bool checks_deadlock = false;
  uint64_t workers = 1;
  int64_t depth = 0;
  int64_t behaviours = 0;               ///< -1 if a simulation has no such limit.
  std::function<Value()> outline = {};  ///< TLCGet("spec").
};

void begin_run(const RunSettings& settings);
void note_progress(const Progress& progress);
/// That, and throws Interrupted if the model has asked to stop.
void publish_progress(const Progress& progress);
/// That a simulation has finished a behaviour of so many states.
void note_behaviour(uint64_t length);
/// For the checks of a state that has just been stored, and is not yet among those that wait.
void publish_new_state(uint64_t distinct, uint64_t waiting, uint64_t depth);

using Registers = std::map<Word, Value>;
void copy_registers(Registers& copy);
void swap_registers(Registers& other);

/// While it lives, the model can ask on this thread how the state at hand was reached.
struct TrailScope {
  /// Tells of the state with that level.
  using ByLevel = std::function<Value(int64_t level)>;

  /// `states` gives a record for each state, up to the one that is being expanded or shown.
  explicit TrailScope(std::function<std::vector<Value>()> states, ByLevel action = {}, ByLevel behaviour = {});
  ~TrailScope();
  TrailScope(const TrailScope&) = delete;
  TrailScope& operator=(const TrailScope&) = delete;

  std::function<std::vector<Value>()> states;
  ByLevel action;     ///< TLCGet("action"), or kNothing.
  ByLevel behaviour;  ///< TLCGet("stats").behavior.
  const TrailScope* outer;
};

/// "file:line" of that entry in the logs that were read, after so many equal ones. Empty if they do not have it.
std::string place_in_logs(Value entry, size_t repeats);

}  // namespace fairway
