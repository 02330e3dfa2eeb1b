// What the environment asks of the seeded tests.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

namespace fairway::testing {

inline uint32_t setting(const char* name, uint32_t otherwise) {
  const char* text = std::getenv(name);
  return text != nullptr ? static_cast<uint32_t>(std::stoul(text)) : otherwise;
}

}  // namespace fairway::testing
