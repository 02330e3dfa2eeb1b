// Rows of words: comparing, hashing and collecting them.
#pragma once

#include <optional>
#include <type_traits>
#include <vector>

#include "runtime/values/intern.h"

namespace fairway {

using Row = std::vector<Word>;

/// States are numbered from 0 in the order in which a search by one worker finds them.
using StateId = uint32_t;
inline constexpr StateId kNoState = UINT32_MAX;

/// A state, and the MPI rank that holds it.
struct Link {
  StateId state = kNoState;
  uint32_t holder = 0;
};

/// Calls `work` with the width, as a compile-time constant where it is one of the small ones that packed states have.
template <class Work>
auto with_width(size_t width, Work&& work) {
  if (width == 1) return work(std::integral_constant<size_t, 1>());
  if (width == 2) return work(std::integral_constant<size_t, 2>());
  if (width == 3) return work(std::integral_constant<size_t, 3>());
  if (width == 4) return work(std::integral_constant<size_t, 4>());
  return work(width);
}

inline bool same_row(const Word* a, const Word* b, size_t width) {
  Word difference = 0;
  for (size_t i = 0; i < width; ++i) difference |= a[i] ^ b[i];
  return difference == 0;
}

/// The rows are the same or do not overlap.
inline void copy_row(const Word* from, Word* to, size_t width) {
  for (size_t i = 0; i < width; ++i) to[i] = from[i];
}

/// The high bits are the good ones.
inline Word hash_row(const Word* row, size_t width) {
  constexpr Word kGoldenRatio = 0x9e3779b97f4a7c15;
  Word hash = 0;
  for (size_t i = 0; i < width; ++i) hash = mix(hash ^ row[i], 0);
  return hash * kGoldenRatio;
}

/// Numbers distinct rows from 0, on one thread.
class RowSet {
 public:
  struct Entry {
    uint32_t index;
    bool is_new;
  };

  explicit RowSet(size_t width) : width_(width) { clear(); }

  Entry insert(const Word* row);
  bool contains(const Word* row) const { return slots_[find_slot(row)] != kEmpty; }
  std::optional<uint32_t> find(const Word* row) const {
    const uint32_t index = slots_[find_slot(row)];
    return index == kEmpty ? std::nullopt : std::optional(index);
  }
  void clear(size_t expected = 0);

  size_t size() const { return size_; }
  /// Valid until the next insert.
  const Word* operator[](size_t index) const { return rows_.data() + index * width_; }

 private:
  static constexpr uint32_t kEmpty = UINT32_MAX;

  size_t find_slot(const Word* row) const;
  void grow();

  size_t width_;
  uint32_t size_ = 0;
  std::vector<Word> rows_;
  std::vector<uint32_t> slots_;
};

}  // namespace fairway
