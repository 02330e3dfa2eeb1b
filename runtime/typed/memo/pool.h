// The memory of one thread's trees. It is given back all at once, and until then, parts of it can serve again.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "runtime/values/value.h"

namespace fairway::typed {

class Pool {
 public:
  template <class T>
  T* make(size_t count = 1) {
    T* first = static_cast<T*>(allocate(count * sizeof(T)));
    std::uninitialized_value_construct_n(first, count);
    return first;
  }
  /// It stays as it is until reclaim(), since a walk may be in it.
  template <class T>
  void release(std::span<T> made) {
    if (!made.empty()) released_.emplace_back(const_cast<std::remove_const_t<T>*>(made.data()), made.size_bytes());
  }
  void reclaim();
  size_t bytes() const { return bytes_; }

 private:
  static constexpr size_t kExactWords = 64;
  struct Free {
    Free* next;
  };

  void* allocate(size_t bytes);
  /// Null for a size that is not worth a list.
  Free** list_for(size_t bytes);

  std::vector<std::unique_ptr<Word[]>> blocks_;
  std::span<Word> room_;
  size_t bytes_ = 0;
  std::vector<std::pair<void*, size_t>> released_;
  std::array<Free*, 2 * kExactWords> free_ = {};
};

}  // namespace fairway::typed
