// Arrays of plain data straight from the kernel: zero at first, free until touched, and grown without a copy.
#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>

namespace fairway {

class Pages {
 public:
  /// Large ranges use huge pages, of this size.
  static constexpr size_t kHugeBytes = size_t{2} << 20;

  Pages() = default;
  ~Pages();
  Pages(Pages&& other) noexcept { swap(other); }
  Pages& operator=(Pages&& other) noexcept {
    swap(other);
    return *this;
  }

  void* start() const { return start_; }
  size_t bytes() const { return bytes_; }
  /// At least doubles the range, which may move. Throws std::bad_alloc.
  void grow(size_t bytes);
  /// Gives whole pages back to the kernel; they read as zero afterwards.
  void release(size_t offset, size_t bytes);

 private:
  void swap(Pages& other) {
    std::swap(start_, other.start_);
    std::swap(bytes_, other.bytes_);
  }

  void* start_ = nullptr;
  size_t bytes_ = 0;
};

template <class T>
class PageArray {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  PageArray() = default;
  explicit PageArray(size_t count) { reserve(count); }

  /// Invalidates pointers into the array.
  void reserve(size_t count) {
    if (count * sizeof(T) > pages_.bytes()) pages_.grow(count * sizeof(T));
  }
  void release(size_t first, size_t count) { pages_.release(first * sizeof(T), count * sizeof(T)); }

  T* data() { return static_cast<T*>(pages_.start()); }
  const T* data() const { return static_cast<const T*>(pages_.start()); }
  T& operator[](size_t index) { return data()[index]; }
  const T& operator[](size_t index) const { return data()[index]; }

 private:
  Pages pages_;
};

}  // namespace fairway
