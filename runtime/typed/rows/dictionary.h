// Numbers values as they are met. The numbers depend on timing, so they must never decide an order.
#pragma once

#include <mutex>

#include "runtime/storage/rows.h"
#include "runtime/typed/rows/shared_index.h"

namespace fairway::typed {

/// Any thread may use it. Finding a value takes no lock, and adding one takes the only one.
class Dictionary {
 public:
  /// Counts from 0. Throws std::bad_alloc when the numbers run out.
  uint32_t number_of(Value interned) {
    const Word word = interned.word();
    const Word hash = hash_row(&word, 1);
    const auto is_wanted = [&](uint32_t number) { return values_[number] == word; };
    if (const auto number = index_.find(hash, is_wanted)) return *number;
    const std::lock_guard lock(mutex_);
    if (const auto number = index_.find(hash, is_wanted)) return *number;
    const uint32_t number = values_.add(1);
    values_[number] = word;
    index_.add(hash, number);
    return number;
  }
  Value value(uint32_t number) const { return Value::from_word(values_[number]); }

 private:
  SharedIndex index_;
  StableWords values_;
  std::mutex mutex_;
};

}  // namespace fairway::typed
