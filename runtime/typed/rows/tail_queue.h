// Gives many rows their tails at once. Looking up one tail waits for memory twice, and here those waits overlap.
#pragma once

#include "runtime/typed/rows/row_layout.h"

namespace fairway::typed {

class TailQueue {
 public:
  explicit TailQueue(RowLayout& layout) : layout_(layout) {}

  /// The word at `place` in the rows is the last of one, and has only the bits that are always kept so far.
  void add(size_t place, const Tail& tail) {
    const std::span<const Word> words = tail.is_long() ? tail.words() : std::span<const Word>();
    const Word hash = words.empty() ? tail.first_word() : Tails::hash_of(words);
    if (!words.empty()) layout_.tails().prefetch_slot(hash);
    if (words_.size() < used_ + words.size()) words_.resize(2 * (used_ + words.size()));
    copy_row(words.data(), words_.data() + used_, words.size());
    wanted_.push_back({hash, static_cast<uint32_t>(used_), static_cast<uint32_t>(words.size())});
    used_ += words.size();
    repeat(place, last());
  }
  /// The same with a tail that was added before.
  void repeat(size_t place, uint32_t tail) { places_.push_back({static_cast<uint32_t>(place), tail}); }
  uint32_t last() const { return static_cast<uint32_t>(wanted_.size() - 1); }

  void write(Word* rows) {
    constexpr size_t kLead = 8;
    for (size_t i = 0; i < wanted_.size() + kLead; ++i) {
      if (i + kLead < wanted_.size() && wanted_[i + kLead].size != 0)
        layout_.tails().prefetch_slot(wanted_[i + kLead].word);
      if (i < wanted_.size() && wanted_[i].size != 0) layout_.tails().prefetch_words(wanted_[i].word);
      if (i < kLead || wanted_[i - kLead].size == 0) continue;
      Wanted& each = wanted_[i - kLead];
      each.word = RowLayout::with_tail(layout_.tails().number_of({&words_[each.first], each.size}, each.word));
    }
    for (const Place place : places_) rows[place.word] |= wanted_[place.tail].word;
    clear();
  }
  void clear() {
    wanted_.clear();
    places_.clear();
    used_ = 0;
  }

 private:
  struct Wanted {
    Word word;  ///< Its hash, until it is looked up. Then, or if it has no words, what the row gets.
    uint32_t first;
    uint32_t size;
  };
  struct Place {
    uint32_t word;
    uint32_t tail;
  };

  RowLayout& layout_;
  std::vector<Wanted> wanted_;
  std::vector<Place> places_;
  std::vector<Word> words_;
  size_t used_ = 0;
};

}  // namespace fairway::typed
