// Random well-formed TLA+ specs, whose variables between them take every shape.
#pragma once

#include <cstdint>
#include <string>

namespace fairway::testing {

struct RandomSpec {
  std::string body;
  /// Its invariants are expressions of any type, and many fail in some states.
  std::string config;
};

RandomSpec random_spec(uint32_t seed);

}  // namespace fairway::testing
