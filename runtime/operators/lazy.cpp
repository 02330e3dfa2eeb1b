#include "runtime/operators/lazy.h"

#include <mutex>
#include <utility>

#include "runtime/library/circumstances.h"
#include "runtime/values/intern.h"

namespace fairway {

Value Once::fill(const Lazy& compute) {
  // One lock for all constants, which may use each other: it cannot deadlock, and each is filled only once.
  static std::recursive_mutex mutex;
  const std::lock_guard lock(mutex);
  if (word_ != kNothing.word()) return Value::from_word(word_);
  // A random constant must not depend on which thread, or which state, first asks for it.
  const Circumstances outer = std::exchange(circumstances, {seed_of_run(), 0});
  __atomic_store_n(&word_, intern_constant(compute()).word(), __ATOMIC_RELEASE);
  circumstances = outer;
  return Value::from_word(word_);
}

}  // namespace fairway
