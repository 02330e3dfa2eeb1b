// How far one process's search has come, at the end of a round. With its states, that is all it takes to go on.
#pragma once

#include <cstdint>

namespace fairway {

struct Tally {
  uint64_t generated = 0;
  uint64_t cut_by_constraint = 0;
  uint64_t cut_by_assume = 0;

  void add(const Tally& other) {
    generated += other.generated;
    cut_by_constraint += other.cut_by_constraint;
    cut_by_assume += other.cut_by_assume;
  }
};

struct Position {
  uint64_t states = 0;
  uint64_t initial_states = 0;
  uint64_t expanded = 0;   ///< The states below this number.
  uint64_t level_end = 0;  ///< The level that is being expanded ends before this number.
  uint64_t levels = 0;     ///< That have been begun.
  Tally tally = {};
};

}  // namespace fairway
