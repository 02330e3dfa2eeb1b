#include "runtime/support/address_space.h"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <climits>
#include <cstdint>
#include <new>

namespace fairway {
namespace {

constexpr size_t kPiece = size_t{4} << 20;

std::atomic<unsigned> workers = 2;

/// Null if the system refuses, or if `place` is given and taken.
char* map(char* place, size_t bytes) {
  void* start = mmap(place, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (start == MAP_FAILED) return nullptr;  // NOLINT(performance-no-int-to-ptr)
  if (place == nullptr || start == place) return static_cast<char*>(start);
  munmap(start, bytes);
  return nullptr;
}

// The kernel places its own choices from the top down, so a range far below those finds room to grow. The first piece
// of a range marks it as taken.
char* map_first_piece() {
  constexpr uintptr_t kLowest = uintptr_t{1} << 44;
  constexpr uintptr_t kDistance = uintptr_t{32} << 30;
  for (uintptr_t place = kLowest; place < 4 * kLowest; place += kDistance) {
    if (char* start = map(reinterpret_cast<char*>(place), kPiece)) return start;  // NOLINT(performance-no-int-to-ptr)
  }
  return nullptr;
}

}  // namespace

size_t address_space_limit() {
  rlimit limit = {};
  return getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY ? 0 : limit.rlim_cur;
}

unsigned most_workers() {
  constexpr size_t kLimitForEach = size_t{128} << 20;
  const size_t limit = address_space_limit();
  return limit == 0 ? UINT_MAX : static_cast<unsigned>(std::clamp<size_t>(limit / kLimitForEach, 1, UINT_MAX));
}

void expect_workers(unsigned count) { workers = count; }

size_t bytes_for_a_thread(size_t least, size_t most) {
  const size_t limit = address_space_limit();
  if (limit == 0) return most;
#ifdef M_ARENA_MAX
  // malloc would set 64 MiB aside for each new thread.
  mallopt(M_ARENA_MAX, static_cast<int>(1 + std::min<size_t>(limit >> 31, workers)));
#endif
  return std::clamp<size_t>(limit / 10 / (workers + 2) / least * least, least, most);
}

Reservation::Reservation(size_t least, size_t most) {
  if (const size_t limit = address_space_limit(); limit != 0) {
    start_ = map_first_piece();
    capacity_ = most;
    usable_ = kPiece;
    most = std::clamp(limit / 16 / least * least, least, most);
  }
  for (size_t bytes = most; start_ == nullptr; bytes /= 2) {
    if (bytes < least) throw std::bad_alloc();
    start_ = map(nullptr, bytes);
    capacity_ = usable_ = bytes;
  }
}

Reservation::~Reservation() { munmap(start_, usable_); }

void Reservation::extend(size_t bytes) {
  if (bytes <= usable_) return;
  const size_t wanted = std::min((bytes + kPiece - 1) / kPiece * kPiece, capacity_);
  if (bytes > capacity_ || map(start_ + usable_, wanted - usable_) == nullptr) throw std::bad_alloc();
  usable_ = wanted;
}

}  // namespace fairway
