#include "runtime/support/assertion.h"

#include <cstdio>
#include <cstdlib>

namespace fairway {

void assertion_failed(const char* file, int line, const char* condition, const char* message) {
  std::fprintf(stderr, "%s:%d: internal error: it should hold that %s: %s\n", file, line, message, condition);
  std::abort();
}

}  // namespace fairway
