// Keeps one copy of each tail of a wide row. Any thread may use it.
//
// Few of the messages are in any one state, so a tail has only the words that are not zero: for each 64 words of the
// row, a mask of those, and then the words themselves. Its number is where it is kept.
#pragma once

#include <mutex>
#include <span>

#include "runtime/typed/rows/shared_index.h"

namespace fairway::typed {

/// A tail that is being put together, from its first word on.
class Tail {
 public:
  static constexpr size_t kMostWords = 128;

  /// Its words count from 0 here, and must come in their order.
  void add(size_t index, Word word) {
    if (word == 0) return;
    for (; groups_ <= index / 64; ++groups_) words_[header_ = size_++] = 0;
    words_[header_] |= Word{1} << index % 64;
    words_[size_++] = word;
  }
  std::span<const Word> words() const { return {words_.data(), size_}; }
  /// Whether a word after the first is not zero.
  bool is_long() const { return size_ > 2 || (size_ == 2 && words_[0] != 1); }
  /// Unless it is long.
  Word first_word() const { return size_ == 0 ? 0 : words_[1]; }

 private:
  std::array<Word, kMostWords + kMostWords / 64> words_;
  size_t size_ = 0;
  size_t groups_ = 0;
  size_t header_ = 0;
};

class Tails {
 public:
  static Word hash_of(std::span<const Word> tail);
  // To look up many tails without waiting for memory, call each of these for all of them in turn.
  void prefetch_slot(Word hash) const { index_.prefetch(hash); }
  void prefetch_words(Word hash) const {
    if (const auto number = index_.find(hash, [](uint32_t /*number*/) { return true; })) prefetch(*number);
  }
  /// Throws std::bad_alloc when the numbers run out.
  uint32_t number_of(std::span<const Word> tail, Word hash);

  void prefetch(uint32_t number) const { __builtin_prefetch(&words_[number]); }
  /// Calls `visit(index, word)` for the words that are not zero.
  template <class Visit>
  void for_each_word(uint32_t number, const Visit& visit) const {
    const Word* next = &words_[number];
    const Word* const end = next + 1 + *next;
    ++next;
    for (size_t first = 0; next != end; first += 64) {
      for (Word filled = *next++; filled != 0; filled &= filled - 1)
        visit(first + static_cast<size_t>(std::countr_zero(filled)), *next++);
    }
  }

 private:
  SharedIndex index_;
  StableWords words_;  ///< Each tail follows its length.
  std::mutex mutex_;
};

}  // namespace fairway::typed
