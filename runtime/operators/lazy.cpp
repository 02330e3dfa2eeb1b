#include "runtime/operators/lazy.h"

#include <mutex>
#include <utility>

#include "runtime/values/intern.h"
#include "runtime/values/search_point.h"

namespace fairway {

Value Once::fill(const Lazy& compute) {
  // One lock for all constants, which may use each other: it cannot deadlock, and each is filled only once.
  static std::recursive_mutex mutex;
  const std::lock_guard lock(mutex);
  if (word_ != kNothing.word()) return Value::from_word(word_);
  const SearchPoint outer = std::exchange(search_point, point_of_constants());
  __atomic_store_n(&word_, intern_constant(compute()).word(), __ATOMIC_RELEASE);
  search_point = outer;
  return Value::from_word(word_);
}

}  // namespace fairway
