// What a simulation notes of each action, for its coverage.
#pragma once

#include <cstdint>

namespace fairway {

struct DrawnCount {
  uint64_t steps = 0;  ///< Its successors, each time that it was drawn: TLC generates no others.
  bool has_inner_actions = false;

  DrawnCount operator+(const DrawnCount& other) const {
    return {steps + other.steps, has_inner_actions || other.has_inner_actions};
  }
};

}  // namespace fairway
