// A definition or an argument that is computed when it is first used, if ever: `LET h == Head(s) IN s # <<>> /\ h > 0`.
#pragma once

#include "runtime/values/context.h"

namespace fairway {

class Lazy {
 public:
  explicit Lazy(Value known) : value_(known) {}
  Lazy(Value (*compute)(const void*), const void* closure) : compute_(compute), closure_(closure) {}
  /// The closure must outlive this object.
  template <class Closure>
  explicit Lazy(const Closure* closure)
      : Lazy([](const void* erased) -> Value { return (*static_cast<const Closure*>(erased))(); }, closure) {}
  Lazy(const Lazy&) = delete;
  Lazy& operator=(const Lazy&) = delete;

  Value operator()() const {
    // A Sweeper may have freed a value that was first asked for within a loop.
    if (compute_ != nullptr && epoch_ != context.epoch) {
      value_ = compute_(closure_);
      epoch_ = context.epoch;
    }
    return value_;
  }

 private:
  mutable Value value_ = kNothing;
  mutable uint64_t epoch_ = UINT64_MAX;
  Value (*compute_)(const void*) = nullptr;
  const void* closure_ = nullptr;
};

/// A constant that is too costly to fold, or that prints: computed at its first use, by any thread, and then kept.
class Once {
 public:
  template <class Closure>
  Value operator()(const Closure& compute) {
    const Value known = Value::from_word(__atomic_load_n(&word_, __ATOMIC_ACQUIRE));
    return known.is(kNothing) ? fill(Lazy(&compute)) : known;
  }

 private:
  Value fill(const Lazy& compute);

  Word word_ = kNothing.word();
};

}  // namespace fairway
