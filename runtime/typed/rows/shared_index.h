// The parts of a table that threads read without a lock while one of them adds to it.
#pragma once

#include <array>
#include <atomic>
#include <bit>
#include <memory>
#include <optional>
#include <vector>

#include "runtime/support/page_array.h"
#include "runtime/values/value.h"

namespace fairway::typed {

/// Words that never move: its blocks double.
class StableWords {
 public:
  Word& operator[](size_t index) const {
    const size_t place = index + kFirstBlock;
    const auto block = static_cast<size_t>(std::bit_width(place)) - 1;
    return starts_[block][place - (size_t{1} << block)];
  }
  /// Gives the index of so many new words that lie together. Throws std::bad_alloc when the indices run out.
  uint32_t add(size_t count);

  static constexpr int kIndexBits = 31;

 private:
  static constexpr size_t kFirstBlock = 256;

  std::array<Word*, kIndexBits + 2> starts_ = {};
  std::vector<PageArray<Word>> large_blocks_;
  std::vector<std::vector<Word>> small_blocks_;
  size_t size_ = 0;
};

/// Finds numbers by the high half of a hash.
class SharedIndex {
 public:
  SharedIndex();

  template <class IsWanted>
  std::optional<uint32_t> find(Word hash, const IsWanted& is_wanted) const {
    const Table& table = *table_.load(std::memory_order_acquire);
    for (size_t i = hash >> table.shift;; i = (i + 1) & (~Word{0} >> table.shift)) {
      const Word slot = std::atomic_ref(table.slots[i]).load(std::memory_order_acquire);
      if (slot == 0) return std::nullopt;
      if ((slot ^ hash) >> 32 == 0 && is_wanted(static_cast<uint32_t>(slot) - 1))
        return static_cast<uint32_t>(slot) - 1;
    }
  }
  void prefetch(Word hash) const {
    const Table& table = *table_.load(std::memory_order_acquire);
    __builtin_prefetch(&table.slots[hash >> table.shift]);
  }
  /// One thread at a time. What the number stands for must be written by now.
  void add(Word hash, uint32_t number);

 private:
  /// A slot holds the high half of a hash, and a number plus one.
  struct Table {
    int shift;
    Word* slots;
    std::vector<Word> small;
    PageArray<Word> large;
  };

  Table& add_table(int bits);
  static void place(const Table& table, Word slot);

  std::atomic<const Table*> table_;
  std::vector<std::unique_ptr<Table>> tables_;  ///< Old ones stay, since a reader may be in them.
  size_t size_ = 0;
};

}  // namespace fairway::typed
