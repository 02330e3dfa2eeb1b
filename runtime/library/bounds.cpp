#include "runtime/library/bounds.h"

namespace fairway {
namespace {

BoundWatch* active_bound_watch = nullptr;

}  // namespace

bool draw_on_bound(int64_t number, At /*at*/) {
  if (active_bound_watch == nullptr) throw UnwatchedBound();
  bool* flag = &active_bound_watch->seen_[static_cast<uint64_t>(number) % BoundWatch::kFlags];
  if (!__atomic_load_n(flag, __ATOMIC_RELAXED)) __atomic_store_n(flag, true, __ATOMIC_RELAXED);
  return true;
}

BoundWatch::BoundWatch() { active_bound_watch = this; }
BoundWatch::~BoundWatch() { active_bound_watch = nullptr; }

bool BoundWatch::has_seen(uint64_t number) const { return __atomic_load_n(&seen_[number % kFlags], __ATOMIC_RELAXED); }

}  // namespace fairway
