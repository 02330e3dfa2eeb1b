// Watches over long work: the clock, the stop flag, the limit on memory and the progress callback.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <string>

#include "runtime/support/address_space.h"
#include "runtime/support/interrupted.h"
#include "runtime/support/memory_watch.h"
#include "runtime/support/progress.h"

namespace fairway {

class Monitor {
 public:
  struct Options {
    const std::atomic<bool>* stop = nullptr;
    std::function<void(const Progress&)> progress = {};
    double progress_seconds = 0;
    uint64_t memory_limit = 0;  ///< 0 for a share of what the machine allows.
  };

  explicit Monitor(const Options& options)
      : options_(options),
        next_report_(options.progress_seconds),
        memory_(options.memory_limit != 0 ? options.memory_limit : default_memory_limit()) {}

  /// Any thread may call it.
  void throw_if_stopped() const {
    if (options_.stop != nullptr && options_.stop->load(std::memory_order_relaxed)) throw Interrupted{"it was stopped"};
    if (memory_.is_exhausted()) throw out_of_memory("what has to stay in memory");
  }

  const MemoryWatch& memory() const { return memory_; }
  Interrupted out_of_memory(const std::string& what) const {
    return {what + " no longer fits in " + std::to_string(memory_.limit() >> 20) + " MiB; raise --memory" +
                (address_space_limit() != 0 ? " and ulimit -v" : ""),
            true};
  }

  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  /// Passes it on if enough time has gone by.
  void report(const Progress& progress) {
    if (!options_.progress || progress.seconds < next_report_) return;
    next_report_ = progress.seconds + options_.progress_seconds;
    options_.progress(progress);
  }

 private:
  using Clock = std::chrono::steady_clock;

  Options options_;
  Clock::time_point start_ = Clock::now();
  double next_report_;
  MemoryWatch memory_;
};

}  // namespace fairway
