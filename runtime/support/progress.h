// How far a search has come, for the progress line and for TLCGet.
#pragma once

#include <cstdint>

namespace fairway {

struct Progress {
  uint64_t distinct = 0;
  uint64_t generated = 0;
  uint64_t depth = 0;
  uint64_t waiting = 0;  ///< States found and not yet expanded.
  double seconds = 0;
  uint64_t initial = 0;     ///< Initial states, once all are known.
  uint64_t behaviours = 0;  ///< That a simulation has finished.
  bool checking_liveness = false;
  bool simulating = false;
};

}  // namespace fairway
