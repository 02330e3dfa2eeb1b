// Records which bounds of a configuration a search draws on.
#pragma once

#include <cstdint>

#include "runtime/site.h"

namespace fairway {

/// Stands where the bound with that number limits a choice, and is true. A second call adds nothing, so its result may
/// be remembered. Without a BoundWatch it throws UnwatchedBound, which keeps it from being folded away.
bool draw_on_bound(int64_t number, At at);

struct UnwatchedBound {};

/// Sees the calls of all threads while it lives. A process has one at a time.
class BoundWatch {
 public:
  BoundWatch();
  ~BoundWatch();
  BoundWatch(const BoundWatch&) = delete;
  BoundWatch& operator=(const BoundWatch&) = delete;

  /// Bounds whose numbers differ by a multiple of kFlags count as one.
  bool has_seen(uint64_t number) const;

 private:
  friend bool draw_on_bound(int64_t number, At at);

  static constexpr uint64_t kFlags = 4096;
  bool seen_[kFlags] = {};
};

}  // namespace fairway
