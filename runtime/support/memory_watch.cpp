#include "runtime/support/memory_watch.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <limits>

#include "runtime/support/address_space.h"
#include "runtime/support/cgroups.h"

namespace fairway {
namespace {

constexpr std::chrono::milliseconds kPeriod(2);

// The margins leave room for what workers add before they notice, and for writing a checkpoint.
double planned_bytes(uint64_t limit) {
  return std::min(0.8 * static_cast<double>(limit), static_cast<double>(limit) - 20e6);
}
double fatal_bytes(uint64_t limit) {
  return std::min(0.92 * static_cast<double>(limit), static_cast<double>(limit) - 13e6);
}

/// The address space that may be added until `share_of` RLIMIT_AS is mapped.
double unmapped_bytes(int statistics, double (*share_of)(uint64_t limit)) {
  char text[128] = {};
  const size_t limit = address_space_limit();
  if (limit == 0 || pread(statistics, text, sizeof text - 1, 0) <= 0) return std::numeric_limits<double>::infinity();
  return share_of(limit) - std::strtod(text, nullptr) * getpagesize();
}

}  // namespace

uint64_t default_memory_limit() {
  auto allowed = static_cast<uint64_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<uint64_t>(sysconf(_SC_PAGESIZE));
  if (address_space_limit() != 0) allowed = std::min<uint64_t>(allowed, address_space_limit());
  return std::min(allowed, group_limits().bytes) / 4 * 3;
}

MemoryWatch::MemoryWatch(uint64_t limit)
    : limit_(limit), statistics_(open("/proc/self/statm", O_RDONLY | O_CLOEXEC)), thread_([this] { watch(); }) {}

MemoryWatch::~MemoryWatch() {
  {
    const std::lock_guard lock(mutex_);
    ended_ = true;
  }
  ending_.notify_one();
  thread_.join();
  if (statistics_ >= 0) close(statistics_);
}

uint64_t MemoryWatch::resident_bytes() const {
  char text[128] = {};
  const char* second_number = pread(statistics_, text, sizeof text - 1, 0) > 0 ? std::strchr(text, ' ') : nullptr;
  return second_number == nullptr ? 0
                                  : std::strtoull(second_number, nullptr, 10) * static_cast<uint64_t>(getpagesize());
}

bool MemoryWatch::has_room_for(uint64_t bytes) const {
  return static_cast<double>(resident_bytes() + bytes) <= planned_bytes(limit_) &&
         static_cast<double>(bytes) <= unmapped_bytes(statistics_, planned_bytes);
}

// Far from the limit, it sleeps for as long as the fastest program would need to get there.
void MemoryWatch::watch() {
  constexpr double kMostBytesInAPeriod = 16e6;
  constexpr double kMostPeriods = 100;
  std::unique_lock lock(mutex_);
  for (double room = 0; !ending_.wait_for(lock, kPeriod * std::clamp(room / kMostBytesInAPeriod, 1.0, kMostPeriods),
                                          [this] { return ended_; });) {
    room =
        std::min(fatal_bytes(limit_) - static_cast<double>(resident_bytes()), unmapped_bytes(statistics_, fatal_bytes));
    if (room < 0) exhausted_ = true;
  }
}

}  // namespace fairway
