#include "runtime/typed/rows/shared_index.h"

#include <new>
#include <span>

namespace fairway::typed {
namespace {

constexpr int kFirstSlotBits = 4;
/// More words than this get pages of their own.
constexpr size_t kFewWords = size_t{1} << 13;

}  // namespace

uint32_t StableWords::add(size_t count) {
  const size_t end = std::bit_floor(size_ + kFirstBlock) * 2;
  if (size_ + kFirstBlock + count > end) size_ = end - kFirstBlock;
  if (size_ + count >= size_t{1} << kIndexBits) throw std::bad_alloc();
  if (const size_t size = size_ + kFirstBlock; std::has_single_bit(size)) {
    starts_[static_cast<size_t>(std::countr_zero(size))] =
        size > kFewWords ? large_blocks_.emplace_back(size).data() : small_blocks_.emplace_back(size).data();
  }
  size_ += count;
  return static_cast<uint32_t>(size_ - count);
}

SharedIndex::SharedIndex() { table_ = &add_table(kFirstSlotBits); }

SharedIndex::Table& SharedIndex::add_table(int bits) {
  const size_t size = size_t{1} << bits;
  Table& table = *tables_.emplace_back(std::make_unique<Table>());
  table.shift = 64 - bits;
  size > kFewWords ? table.large.reserve(size) : table.small.resize(size);
  table.slots = size > kFewWords ? table.large.data() : table.small.data();
  return table;
}

// A reader that is still in an old table finds it empty, and then asks again under its caller's lock.
void SharedIndex::add(Word hash, uint32_t number) {
  Table& full = *tables_.back();
  if (const size_t slots = size_t{1} << (64 - full.shift); ++size_ * 8 > slots * 5) {
    const Table& larger = add_table(65 - full.shift);
    for (const Word slot : std::span(full.slots, slots)) {
      if (slot != 0) place(larger, slot);
    }
    table_.store(&larger, std::memory_order_release);
    if (slots > kFewWords) full.large.release(0, slots);
  }
  place(*tables_.back(), (hash >> 32 << 32) | (Word{number} + 1));
}

void SharedIndex::place(const Table& table, Word slot) {
  size_t i = slot >> table.shift;
  while (table.slots[i] != 0) i = (i + 1) & (~Word{0} >> table.shift);
  std::atomic_ref(table.slots[i]).store(slot, std::memory_order_release);
}

}  // namespace fairway::typed
