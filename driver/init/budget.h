// What a guess may spend. It counts work, so that a busy machine gets the same configuration as an idle one.
#pragma once

#include <atomic>
#include <cstdint>
#include <thread>

#include "runtime/console/options.h"

namespace fairway::driver {

/// In units of the evaluator's fuel: calls, and rounds of loops.
using Work = int64_t;

class Budget {
 public:
  static constexpr Work kOfSearch = 20'000'000;
  static constexpr Work kOfTranslation = 2 * kOfSearch;
  static constexpr Work kInAll = 6 * kOfSearch;

  /// The clock is only a last resort: after `options.guess_seconds`, all work stops.
  explicit Budget(const CheckOptions& options);

  void spend(Work work) { left_ -= work; }
  bool has(Work work) const { return left_ > work && !stop_; }

  const std::atomic<bool>& stop() const { return stop_; }
  void throw_if_user_stopped() const;

 private:
  const std::atomic<bool>* user_stop_;
  Work left_ = kInAll;
  std::atomic<bool> stop_ = false;
  std::jthread watch_;
};

}  // namespace fairway::driver
