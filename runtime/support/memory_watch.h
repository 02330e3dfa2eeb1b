// Keeps the process within its limit on memory, by what the kernel says is resident.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace fairway {

/// Three quarters of what the machine, or the process's cgroup, allows.
uint64_t default_memory_limit();

class MemoryWatch {
 public:
  explicit MemoryWatch(uint64_t limit);
  ~MemoryWatch();

  uint64_t limit() const { return limit_; }
  /// Whether so many more bytes would leave a margin for what grows unannounced.
  bool has_room_for(uint64_t bytes) const;
  /// Whether that margin has all but gone. A thread looks every few milliseconds.
  bool is_exhausted() const { return exhausted_.load(std::memory_order_relaxed); }

 private:
  uint64_t resident_bytes() const;
  void watch();

  uint64_t limit_;
  int statistics_;
  std::atomic<bool> exhausted_ = false;
  std::mutex mutex_;
  std::condition_variable ending_;
  bool ended_ = false;
  std::thread thread_;
};

}  // namespace fairway
