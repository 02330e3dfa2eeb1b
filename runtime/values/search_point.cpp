#include "runtime/values/search_point.h"

#include <atomic>

namespace fairway {

constinit thread_local SearchPoint search_point __attribute__((tls_model("initial-exec"))) = {};

namespace {

std::atomic<uint64_t> seed_of_constants = 0;

}  // namespace

SearchPoint point_of_constants() { return {seed_of_constants, 0}; }

void seed_constants(uint64_t seed) { seed_of_constants = seed; }

}  // namespace fairway
