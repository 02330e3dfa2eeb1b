// How a simulation decides what each use of TLCDefer does. Generated code does not see it.
#pragma once

#include <vector>

#include "runtime/library/run.h"

namespace fairway {

/// While it lives, it numbers the uses of TLCDefer on this thread, from 0. Without one, each is true and does nothing.
struct Deferrals {
  /// A use is true, or false, or evaluates its expression and is true.
  enum class Use : uint8_t { kSkipped, kRefused, kDue };

  Deferrals();
  ~Deferrals();
  Deferrals(const Deferrals&) = delete;
  Deferrals& operator=(const Deferrals&) = delete;

  /// From now on the model is quiet and has these registers, if any, except within the uses that are due.
  void rehearse_with(std::optional<Registers> earlier);
  /// Changes between rehearsing and the real run.
  void switch_over();

  Use last_use() const { return met <= plan.size() ? plan[met - 1] : unplanned; }

  size_t met = 0;
  std::vector<Use> plan;
  Use unplanned = Use::kSkipped;

  std::optional<Registers> aside;  ///< Those of the two sets that the model does not have now.
  bool rehearses = false;
  bool is_rehearsing = false;  ///< And no use is open.
  size_t open = 0;             ///< Uses whose expression is being evaluated.
  Deferrals* outer;
};

}  // namespace fairway
