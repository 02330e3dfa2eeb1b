#include "runtime/storage/worker_pool.h"

#include <sched.h>

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

#include "runtime/support/address_space.h"
#include "runtime/support/cgroups.h"
#include "runtime/values/context.h"

namespace fairway {
namespace {

constexpr uint32_t kOpen = 1;
constexpr uint32_t kOneHelper = 2;

// The gaps between jobs are mostly shorter than it takes to fall asleep and wake.
void await_change(const std::atomic<uint32_t>& word, uint32_t old) {
  constexpr auto kSpinTime = std::chrono::microseconds(100);
  const auto deadline = std::chrono::steady_clock::now() + kSpinTime;
  while (word.load() == old) {
    if (std::chrono::steady_clock::now() > deadline) word.wait(old);
  }
}

}  // namespace

unsigned available_cores() {
  cpu_set_t set;
  const unsigned cores = sched_getaffinity(0, sizeof set, &set) == 0 ? static_cast<unsigned>(CPU_COUNT(&set))
                                                                     : std::thread::hardware_concurrency();
  return static_cast<unsigned>(std::clamp<uint64_t>(cores, 1, group_limits().cores));
}

WorkerPool::WorkerPool(const TransitionSystem& system, unsigned workers)
    : system_(system), shares_(workers == 0 ? available_cores() : workers) {
  expect_workers(static_cast<unsigned>(shares_.size()));
}

WorkerPool::~WorkerPool() {
  quitting_ = true;
  ++jobs_posted_;
  jobs_posted_.notify_all();
  helpers_.clear();
}

void WorkerPool::share_out(size_t tasks, const Job& job) {
  for (size_t worker = helpers_.size() + 1; worker < size(); ++worker) {
    helpers_.push_back(std::make_unique<LargeStackThread>([this, worker] { help(worker); }));
  }
  for (size_t worker = 0; worker < size(); ++worker) {
    shares_[worker].next.store(tasks * worker / size(), std::memory_order_relaxed);
    shares_[worker].end = tasks * (worker + 1) / size();
  }
  job_ = &job;
  attendance_ = kOpen;
  ++jobs_posted_;
  jobs_posted_.notify_all();

  take_tasks(0);
  for (uint32_t busy = attendance_ -= kOpen; busy != 0; busy = attendance_) await_change(attendance_, busy);
  if (failed_.exchange(false)) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void WorkerPool::take_tasks(size_t worker) {
  try {
    for (size_t turn = 0; turn < size(); ++turn) {
      Share& share = shares_[(worker + turn) % size()];
      for (size_t task = share.next++; task < share.end && !failed_; task = share.next++) (*job_)(task, worker);
    }
  } catch (...) {
    if (!failed_.exchange(true)) failure_ = std::current_exception();
  }
}

void WorkerPool::help(size_t worker) {
  const ModelScope scope(system_.symbols(), system_.info().strict);
  for (uint32_t seen = jobs_posted_; !quitting_; seen = jobs_posted_) {
    if (join_job()) {
      take_tasks(worker);
      if ((attendance_ -= kOneHelper) == 0) attendance_.notify_one();
    }
    await_change(jobs_posted_, seen);
  }
}

bool WorkerPool::join_job() {
  for (uint32_t attendance = attendance_; (attendance & kOpen) != 0;) {
    if (attendance_.compare_exchange_weak(attendance, attendance + kOneHelper)) return true;
  }
  return false;
}

}  // namespace fairway
