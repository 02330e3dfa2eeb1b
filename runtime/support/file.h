// Files of the search. What fails throws Interrupted, so a full disk ends a search as incomplete.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace fairway {

class File {
 public:
  File() = default;
  /// `flags` are those of open(2).
  File(std::string path, int flags);
  /// Without a name, so that it goes away with the process.
  static File temporary(const std::string& folder);
  File(File&& other) noexcept { *this = std::move(other); }
  File& operator=(File&& other) noexcept;
  ~File();

  bool is_open() const { return descriptor_ >= 0; }
  uint64_t size() const;
  // Any threads may read at once.
  void read(uint64_t offset, void* bytes, size_t count) const;
  void write(uint64_t offset, std::string_view bytes) const;
  void truncate(uint64_t size) const;
  void sync() const;
  /// False if another process holds the lock.
  bool try_lock() const;

 private:
  [[noreturn]] void fail(const char* verb) const;

  int descriptor_ = -1;
  std::string name_;
};

template <class T>
std::string_view bytes_of(const T* items, size_t count) {
  return {reinterpret_cast<const char*>(items), count * sizeof(T)};
}

}  // namespace fairway
