// libFuzzer's way into one target, which the build names.
#include <cstdint>

#include "tests/fuzz/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  fairway::fuzz::FAIRWAY_FUZZ_TARGET({reinterpret_cast<const char*>(bytes), size});
  return 0;
}
