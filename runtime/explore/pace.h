// Decides how many states a round expands, and whether it is worth sharing. No result depends on it.
//
// A round should fit in the caches, last long enough to pay for waking the helpers, and end soon enough for the
// progress line. A state may cost nanoseconds or seconds, so all of that is estimated from the round before.
#pragma once

#include <algorithm>
#include <cstddef>

namespace fairway {

class Pace {
 public:
  struct Plan {
    size_t states;
    size_t slices;
  };

  /// With `is_brief`, a round stays short even where that leaves workers idle.
  Pace(size_t workers, bool is_brief) : workers_(workers), least_states_(workers * (is_brief ? 1 : kSlicesPerWorker)) {}

  Plan plan(size_t waiting) const {
    const size_t states = std::min(waiting, most_states_);
    const bool shared = workers_ > 1 && static_cast<double>(states) * seconds_per_state_ > kSecondsWorthSharing;
    if (!shared) return {states, 1};
    const double seconds = static_cast<double>(states) * seconds_per_state_;
    const size_t slices = std::max(states / kStatesPerSlice, static_cast<size_t>(seconds / kSecondsPerSlice));
    return {states, std::min(states, workers_ * std::clamp<size_t>(slices / workers_, 1, kSlicesPerWorker))};
  }

  /// `words` is the size of the round's successors.
  void learn(Plan round, size_t words, double seconds) {
    const auto states = static_cast<double>(round.states);
    const auto workers = static_cast<double>(workers_);
    seconds_per_state_ = seconds * static_cast<double>(std::min(workers_, round.slices)) / states + kLeastSeconds;
    const double by_space = workers * kWordsPerWorker * states / (static_cast<double>(words) + states);
    const double by_time = workers * kSecondsPerRound / seconds_per_state_;
    const size_t estimate = std::min(static_cast<size_t>(std::min(by_space, by_time)), most_states_ * kFastestGrowth);
    most_states_ = std::max(estimate, least_states_);
  }

 private:
  static constexpr size_t kSlicesPerWorker = 16;
  /// States are cheaper in large batches, so a slice is to have this many, unless it would last too long.
  static constexpr size_t kStatesPerSlice = 1024;
  static constexpr double kSecondsPerSlice = 0.005;
  static constexpr size_t kFastestGrowth = 4;
  static constexpr double kWordsPerWorker = 131072;
  static constexpr double kSecondsPerRound = 0.05;
  static constexpr double kSecondsWorthSharing = 100e-6;
  static constexpr double kLeastSeconds = 1e-9;

  size_t workers_;
  size_t least_states_;
  size_t most_states_ = 1;
  double seconds_per_state_ = 0;
};

}  // namespace fairway
