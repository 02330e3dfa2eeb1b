#include "runtime/typed/rows/dictionary.h"

#include <algorithm>
#include <new>

#include "runtime/values/intern.h"

namespace fairway::typed {
namespace {

constexpr Word kTagMask = ~Word{UINT32_MAX};
constexpr int kFirstSlotBits = 4;

Word tag_of(std::span<const Word> words) {
  Word hash = words.size();
  size_t i = 0;
  for (; i + 1 < words.size(); i += 2) hash = mix(hash * 3 + words[i], words[i + 1]);
  return mix(hash, i < words.size() ? words[i] : 0) * 0x9e3779b97f4a7c15 & kTagMask;
}

}  // namespace

Dictionary::Dictionary() {
  tables_.push_back(
      std::make_unique<Table>(Table{64 - kFirstSlotBits, std::vector<std::atomic<Word>>(1 << kFirstSlotBits)}));
  table_ = tables_.back().get();
}

uint32_t Dictionary::number_of(std::span<const Word> words) {
  const Word tag = tag_of(words);
  const uint32_t number = find(*table_.load(std::memory_order_acquire), words, tag);
  return number != kAbsent ? number : add(words, tag);
}

inline uint32_t Dictionary::find(const Table& table, std::span<const Word> wanted, Word tag) const {
  const size_t mask = table.slots.size() - 1;
  for (size_t i = tag >> table.shift;; i = (i + 1) & mask) {
    const Word slot = table.slots[i].load(std::memory_order_acquire);
    if (slot == 0) return kAbsent;
    if ((slot & kTagMask) != tag) continue;
    const uint32_t number = static_cast<uint32_t>(slot) - 1;
    const std::span<const Word> stored = words(number);
    if (stored.size() != wanted.size()) continue;
    Word difference = 0;
    for (size_t k = 0; k < stored.size(); ++k) difference |= stored[k] ^ wanted[k];
    if (difference == 0) return number;
  }
}

uint32_t Dictionary::add(std::span<const Word> words, Word tag) {
  const std::lock_guard lock(mutex_);
  if (const uint32_t number = find(*tables_.back(), words, tag); number != kAbsent) return number;
  if (size_ + 1 == Word{1} << kNumberBits) throw std::bad_alloc();
  if (const Table& full = *tables_.back(); size_t{size_} * 8 > full.slots.size() * 5) {
    auto larger = std::make_unique<Table>(Table{full.shift - 1, std::vector<std::atomic<Word>>(2 * full.slots.size())});
    for (const std::atomic<Word>& slot : full.slots) {
      if (slot != 0) place(*larger, slot);
    }
    table_.store(tables_.emplace_back(std::move(larger)).get(), std::memory_order_release);
  }
  if (const size_t first = size_t{size_} + kFirstBlock; std::has_single_bit(first))
    blocks_[static_cast<size_t>(std::countr_zero(first))] = std::make_unique_for_overwrite<const Word*[]>(first);
  entry(size_) = copy(words);
  place(*tables_.back(), tag | (size_ + 1));
  return size_++;
}

const Word* Dictionary::copy(std::span<const Word> words) {
  if (room_.size() <= words.size()) {
    const size_t size = (size_t{64} << std::min<size_t>(chunks_.size(), 10)) + words.size();
    room_ = {chunks_.emplace_back(std::make_unique_for_overwrite<Word[]>(size)).get(), size};
  }
  Word* run = room_.data();
  run[0] = words.size();
  std::ranges::copy(words, run + 1);
  room_ = room_.subspan(words.size() + 1);
  return run;
}

void Dictionary::place(Table& table, Word slot) {
  size_t i = (slot & kTagMask) >> table.shift;
  while (table.slots[i].load(std::memory_order_relaxed) != 0) i = (i + 1) & (table.slots.size() - 1);
  table.slots[i].store(slot, std::memory_order_release);
}

}  // namespace fairway::typed
