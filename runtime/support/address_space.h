// How much address space a thread may set aside for its stack or its arena, of which it touches little.
#pragma once

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstddef>

namespace fairway {

/// `most`, unless the process has a limit: then so much that a thread for each core leaves half of it to the states.
inline size_t reservable_bytes(size_t least, size_t most) {
  rlimit limit = {};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return most;
  const size_t threads = static_cast<size_t>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L)) + 2;
  return std::clamp<size_t>(limit.rlim_cur / (4 * threads) / least * least, least, most);
}

}  // namespace fairway
