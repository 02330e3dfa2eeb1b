#include "runtime/storage/rows.h"

#include <bit>

namespace fairway {

RowSet::Entry RowSet::insert(const Word* row) {
  uint32_t& slot = slots_[find_slot(row)];
  if (slot != kEmpty) return {slot, false};
  rows_.insert(rows_.end(), row, row + width_);
  slot = size_++;
  if (size_t{2} * size_ > slots_.size()) grow();
  return {size_ - 1, true};
}

void RowSet::clear(size_t expected) {
  size_ = 0;
  rows_.clear();
  slots_.assign(std::bit_ceil(2 * expected + 4), kEmpty);
}

size_t RowSet::find_slot(const Word* row) const {
  const size_t mask = slots_.size() - 1;
  size_t slot = hash_row(row, width_) >> std::countl_zero(mask);
  while (slots_[slot] != kEmpty && !same_row((*this)[slots_[slot]], row, width_)) slot = (slot + 1) & mask;
  return slot;
}

void RowSet::grow() {
  slots_.assign(2 * slots_.size(), kEmpty);
  for (uint32_t index = 0; index < size_; ++index) slots_[find_slot((*this)[index])] = index;
}

}  // namespace fairway
