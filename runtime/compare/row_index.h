// Numbers the distinct rows among the successors of one state. Unlike a RowSet, it copies no row.
#pragma once

#include <bit>

#include "runtime/storage/rows.h"

namespace fairway::comparing {

class RowIndex {
 public:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  explicit RowIndex(size_t width) : width_(width) {}

  /// Makes room for that many insertions.
  void clear(size_t most) {
    rows_.clear();
    const size_t count = std::bit_ceil(8 * most + 2);
    shift_ = std::countl_zero(count - 1);
    slots_.assign(count, kAbsent);
  }

  /// The row has to stay where it is.
  RowSet::Entry insert(const Word* row) {
    uint32_t& slot = slots_[slot_of(row)];
    if (slot != kAbsent) return {slot, false};
    slot = static_cast<uint32_t>(rows_.size());
    rows_.push_back(row);
    return {slot, true};
  }

  uint32_t find(const Word* row) const { return slots_[slot_of(row)]; }
  const Word* operator[](size_t index) const { return rows_[index]; }

 private:
  [[gnu::flatten]] size_t slot_of(const Word* row) const {
    return with_width(width_, [&](auto width) {
      size_t slot = hash_row(row, width) >> shift_;
      while (slots_[slot] != kAbsent && !same_row(rows_[slots_[slot]], row, width))
        slot = (slot + 1) & (slots_.size() - 1);
      return slot;
    });
  }

  size_t width_;
  int shift_ = 0;
  std::vector<const Word*> rows_;
  std::vector<uint32_t> slots_;
};

}  // namespace fairway::comparing
