// What a model can learn of the run that checks it, through TLCGet and TLCSet, and the source of its random choices.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

struct Progress;

struct Circumstances {
  Word random;
  uint64_t level;  ///< Of the state at hand; 0 where there is none.
};

extern constinit thread_local Circumstances circumstances __attribute__((tls_model("initial-exec")));

/// SplitMix64.
inline Word next_random(Word& state) {
  Word bits = state += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return bits ^ bits >> 31;
}

/// The choices from a state depend on the seed and on its number, and so not on the thread.
inline void situate(uint64_t seed, uint64_t state_number, uint64_t level) {
  circumstances = {next_random(seed) ^ next_random(state_number), level};
}

struct RunSettings {
  uint64_t seed = 0;
  bool simulates = false;
  bool checks_deadlock = false;
  uint64_t workers = 1;
  uint64_t depth = 0;
};

// A process has one run at a time that uses these.
void begin_run(const RunSettings& settings);
uint64_t seed_of_run();
/// Throws Interrupted if the model has asked to stop.
void publish_progress(const Progress& progress);

Value register_value(Value name, At at);
bool has_register(Value name, At at);
bool set_register(Value name, Value value, At at);

}  // namespace fairway
