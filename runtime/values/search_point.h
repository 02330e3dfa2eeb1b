// Where in the search a thread is evaluating. That decides the model's random choices and TLCGet("level").
#pragma once

#include "runtime/values/value.h"

namespace fairway {

struct SearchPoint {
  Word random;
  uint64_t level;  ///< Of the unprimed state: 1 for an initial state, and 0 where there is none.
};

extern constinit thread_local SearchPoint search_point __attribute__((tls_model("initial-exec")));

/// SplitMix64.
inline Word next_random(Word& state) {
  Word bits = state += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return bits ^ bits >> 31;
}

/// The choices from a state depend on the seed and on its number, and so not on the thread.
inline void set_search_point(uint64_t seed, uint64_t state_number, uint64_t level) {
  search_point = {next_random(seed) ^ next_random(state_number), level};
}

class LevelScope {
 public:
  explicit LevelScope(uint64_t level) { search_point.level = level; }
  ~LevelScope() { search_point.level = outer_; }
  LevelScope(const LevelScope&) = delete;
  LevelScope& operator=(const LevelScope&) = delete;

 private:
  uint64_t outer_ = search_point.level;
};

/// The point at which any thread computes a constant, so that a random one does not depend on who first asks for it.
SearchPoint point_of_constants();
void seed_constants(uint64_t seed);

}  // namespace fairway
