// Numbers runs of words as they are met. The numbers depend on timing, so they must never decide an order.
#pragma once

#include <array>
#include <atomic>
#include <bit>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "runtime/values/value.h"

namespace fairway::typed {

/// Any thread may use it. Finding a run takes no lock, and adding one takes the only one.
class Dictionary {
 public:
  static constexpr int kNumberBits = 31;

  Dictionary();

  /// Counts from 0. Throws std::bad_alloc when the numbers run out.
  uint32_t number_of(std::span<const Word> words);
  uint32_t number_of(Value interned) {
    const Word word = interned.word();
    return number_of({&word, 1});
  }

  std::span<const Word> words(uint32_t number) const {
    const Word* run = entry(number);
    return {run + 1, static_cast<size_t>(run[0])};
  }
  Value value(uint32_t number) const { return Value::from_word(entry(number)[1]); }

 private:
  /// A slot holds the high half of a hash, and a number plus one.
  struct Table {
    int shift;
    std::vector<std::atomic<Word>> slots;
  };
  static constexpr uint32_t kAbsent = UINT32_MAX;
  static constexpr uint32_t kFirstBlock = 16;

  // Blocks double, so that no entry ever moves.
  const Word*& entry(uint32_t number) const {
    const size_t place = size_t{number} + kFirstBlock;
    const auto block = static_cast<size_t>(std::bit_width(place)) - 1;
    return blocks_[block][place - (size_t{1} << block)];
  }
  uint32_t find(const Table& table, std::span<const Word> wanted, Word tag) const;
  uint32_t add(std::span<const Word> words, Word tag);
  const Word* copy(std::span<const Word> words);
  static void place(Table& table, Word slot);

  std::atomic<const Table*> table_;
  std::array<std::unique_ptr<const Word*[]>, kNumberBits + 2> blocks_;

  std::mutex mutex_;
  uint32_t size_ = 0;
  std::vector<std::unique_ptr<Table>> tables_;  ///< Old ones stay, since a reader may be in them.
  std::vector<std::unique_ptr<Word[]>> chunks_;
  std::span<Word> room_;
};

}  // namespace fairway::typed
