// A set of the states in a batch, each of which has a lane.
#pragma once

#include <array>
#include <bit>

#include "runtime/typed/rows/row_layout.h"

namespace fairway::typed {

inline constexpr size_t kLanes = 512;

class Lanes {
 public:
  static constexpr size_t kWords = kLanes / kWordBits;

  static Lanes first(size_t count) {
    Lanes lanes = {};
    for (size_t i = 0; i * kWordBits < count; ++i)
      lanes.set_word(i, count - i * kWordBits >= kWordBits ? ~Word{0} : (Word{1} << count % kWordBits) - 1);
    return lanes;
  }
  static Lanes only(size_t lane) {
    Lanes lanes = {};
    lanes.add(lane);
    return lanes;
  }

  Word word(size_t index) const { return pairs_[index / 2][index % 2]; }
  void set_word(size_t index, Word word) { pairs_[index / 2][index % 2] = word; }
  bool has(size_t lane) const { return (word(lane / kWordBits) >> lane % kWordBits & 1) != 0; }
  void add(size_t lane) { set_word(lane / kWordBits, word(lane / kWordBits) | Word{1} << lane % kWordBits); }

  bool any() const {
    Pair all = {};
#pragma GCC unroll 8
    for (const Pair pair : pairs_) all |= pair;
    return (all[0] | all[1]) != 0;
  }
  size_t count() const {
    size_t count = 0;
#pragma GCC unroll 16
    for (size_t i = 0; i < kWords; ++i) count += static_cast<size_t>(std::popcount(word(i)));
    return count;
  }
  /// There must be one.
  size_t lowest() const {
    const auto index = static_cast<size_t>(std::countr_zero(filled_words()));
    return index * kWordBits + static_cast<size_t>(std::countr_zero(word(index)));
  }
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (uint32_t words = filled_words(); words != 0; words &= words - 1) {
      const auto index = static_cast<size_t>(std::countr_zero(words));
      for (Word rest = word(index); rest != 0; rest &= rest - 1)
        visit(index * kWordBits + static_cast<size_t>(std::countr_zero(rest)));
    }
  }

  Lanes operator&(const Lanes& other) const {
    return zip(other, [](Pair a, Pair b) { return a & b; });
  }
  Lanes operator|(const Lanes& other) const {
    return zip(other, [](Pair a, Pair b) { return a | b; });
  }
  Lanes operator-(const Lanes& other) const {
    return zip(other, [](Pair a, Pair b) { return a & ~b; });
  }
  /// Those that are in `other` if `is_in`, and otherwise those that are not.
  Lanes where(const Lanes& other, bool is_in) const {
    const Word flip = Word{is_in} - 1;
    return zip(other, [flip](Pair a, Pair b) { return a & (b ^ flip); });
  }
  /// One exchange in transposing a matrix of bits, done in each word.
  static void swap_bits(Lanes& low, Lanes& high, size_t distance, Word mask) {
    const Lanes change = low.zip(high, [=](Pair a, Pair b) { return (a >> distance ^ b) & mask; });
    low = low.zip(change, [=](Pair a, Pair b) { return a ^ b << distance; });
    high = high.zip(change, [](Pair a, Pair b) { return a ^ b; });
  }

 private:
  /// Every processor that Fairway runs on has registers of this size.
  using Pair = Word __attribute__((vector_size(2 * sizeof(Word))));

  template <class Combine>
  [[gnu::always_inline]] Lanes zip(const Lanes& other, const Combine& combine) const {
    Lanes result;
#pragma GCC unroll 8
    for (size_t i = 0; i < kWords / 2; ++i) result.pairs_[i] = combine(pairs_[i], other.pairs_[i]);
    return result;
  }
  uint32_t filled_words() const {
    uint32_t words = 0;
#pragma GCC unroll 16
    for (size_t i = 0; i < kWords; ++i) words |= static_cast<uint32_t>(word(i) != 0) << i;
    return words;
  }

  Pair pairs_[kWords / 2];
};

}  // namespace fairway::typed
