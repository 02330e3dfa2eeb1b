// What a model can learn of the run that checks it, and leave with it: TLCGet and TLCSet.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

struct Progress;

struct RunSettings {
  uint64_t seed = 0;
  bool simulates = false;
  bool checks_deadlock = false;
  uint64_t workers = 1;
  uint64_t depth = 0;
};

// A process has one run at a time that uses these.
void begin_run(const RunSettings& settings);
/// Throws Interrupted if the model has asked to stop.
void publish_progress(const Progress& progress);
/// For the checks of a state that has just been stored, and is not yet among those that wait.
void publish_new_state(uint64_t distinct, uint64_t waiting, uint64_t depth);

/// Of the unprimed state. The specialiser adds the primes, and passes the sum to register_value.
int64_t search_level(At at);
Value register_value(Value name, int64_t level, At at);
bool has_register(Value name, At at);
bool set_register(Value name, Value value, At at);

}  // namespace fairway
