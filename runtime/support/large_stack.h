// Threads with very large stacks, for models and passes that recurse deeply. Only the pages touched cost memory.
#pragma once

#include <pthread.h>

#include <exception>
#include <functional>

namespace fairway {

class LargeStackThread {
 public:
  /// Starts the thread, or throws std::system_error.
  explicit LargeStackThread(std::function<void()> work);
  /// Waits for the thread if join() has not.
  ~LargeStackThread();
  LargeStackThread(const LargeStackThread&) = delete;
  LargeStackThread& operator=(const LargeStackThread&) = delete;

  /// Waits for the work to end, and throws what it threw.
  void join();

 private:
  static void* run(void* self);

  std::function<void()> work_;
  std::exception_ptr thrown_;
  pthread_t thread_ = {};
  bool joined_ = false;
};

/// Runs the work on a new thread, waits for it, and throws what it threw.
void run_on_large_stack(std::function<void()> work);

}  // namespace fairway
