// Runs numbered tasks on the calling thread and on helper threads.
//
// It is not a barrier: the caller waits only for helpers that have joined in, so a helper that is asleep or has no core
// holds nobody up. Helpers start with the first job of several tasks, so a tiny model never pays for them.
#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <memory>
#include <vector>

#include "runtime/support/large_stack.h"
#include "runtime/transition_system.h"

namespace fairway {

inline constexpr size_t kCacheLine = 64;

/// Those that this process may run on.
unsigned available_cores();

class WorkerPool {
 public:
  /// Helpers run in a ModelScope for the system. With 0 workers, there is one for each core.
  WorkerPool(const TransitionSystem& system, unsigned workers);
  ~WorkerPool();
  WorkerPool(const WorkerPool&) = delete;
  WorkerPool& operator=(const WorkerPool&) = delete;

  /// The caller is worker 0.
  size_t size() const { return shares_.size(); }

  /// Calls `work(task, worker)` for each task below `tasks`. If one throws, so does this, and others may be left out.
  template <class Work>
  void run(size_t tasks, Work&& work) {
    if (tasks > 1 && size() > 1) return share_out(tasks, std::ref(work));
    for (size_t task = 0; task < tasks; ++task) work(task, size_t{0});
  }

 private:
  using Job = std::function<void(size_t task, size_t worker)>;

  /// A worker takes its own tasks first, so that from one job to the next it finds their data in its cache.
  struct alignas(kCacheLine) Share {
    std::atomic<size_t> next = 0;
    size_t end = 0;
  };

  void share_out(size_t tasks, const Job& job);
  void take_tasks(size_t worker);
  void help(size_t worker);
  bool join_job();

  const TransitionSystem& system_;
  std::vector<Share> shares_;
  const Job* job_ = nullptr;
  std::atomic<uint32_t> jobs_posted_ = 0;
  std::atomic<uint32_t> attendance_ = 0;  ///< Twice the helpers in the job, plus one while more may join.
  std::atomic<bool> quitting_ = false;
  std::atomic<bool> failed_ = false;
  std::exception_ptr failure_;
  std::vector<std::unique_ptr<LargeStackThread>> helpers_;
};

}  // namespace fairway
