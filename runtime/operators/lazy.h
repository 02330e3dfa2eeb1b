// A definition or an argument that is computed when it is first used, if ever: `LET h == Head(s) IN s # <<>> /\ h > 0`.
#pragma once

#include "runtime/values/context.h"

namespace fairway {

template <class T>
class LazyOf {
 public:
  explicit LazyOf(T known) : value_(known) {}
  /// The closure must outlive this object.
  template <class Closure>
  explicit LazyOf(const Closure* closure)
      : compute_([](const void* erased) -> T { return (*static_cast<const Closure*>(erased))(); }), closure_(closure) {}
  LazyOf(const LazyOf&) = delete;
  LazyOf& operator=(const LazyOf&) = delete;

  T operator()() const {
    // A Sweeper may have freed a value that was first asked for within a loop.
    if (compute_ != nullptr && epoch_ != context.epoch) {
      value_ = compute_(closure_);
      epoch_ = context.epoch;
    }
    return value_;
  }

 private:
  mutable T value_ = {};
  mutable uint64_t epoch_ = UINT64_MAX;
  T (*compute_)(const void*) = nullptr;
  const void* closure_ = nullptr;
};

using Lazy = LazyOf<Value>;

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
