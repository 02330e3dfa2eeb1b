// A batch of states or steps, turned on its side: for each bit of the wide row, the lanes that have it.
#pragma once

#include "runtime/typed/rows/cells.h"
#include "runtime/typed/rows/lanes.h"

namespace fairway::typed {

class Columns {
 public:
  /// One word of the wide rows.
  struct Block {
    std::array<Lanes, kWordBits> bits;
    std::array<Word, kLanes> words;  ///< By lane.
    Word in_some;
    Word varying;
  };

  explicit Columns(const RowLayout& layout) : layout_(layout) {}

  /// The rows are stored ones, and must stay. `next` is null for states.
  void load(const Word* states, const Word* next, size_t count);
  size_t size() const { return count_; }
  const Word* state(size_t lane) const { return rows_[0] + lane * layout_.width(); }
  const Word* next(size_t lane) const { return rows_[1] != nullptr ? rows_[1] + lane * layout_.width() : nullptr; }

  /// Words are numbered through the sides: the state, the next state, and the bits in which they differ.
  const Block& operator[](size_t word) { return ready_[word] != nullptr ? *ready_[word] : prepare(word); }
  const Lanes& of_bit(size_t position, size_t side) {
    return (*this)[side * kWideWords + position / kWordBits].bits[position % kWordBits];
  }
  Lanes with_any(size_t word, Word mask) {
    const Block& block = (*this)[word];
    Lanes lanes = {};
    for (mask &= block.in_some; mask != 0; mask &= mask - 1)
      lanes = lanes | block.bits[static_cast<size_t>(std::countr_zero(mask))];
    return lanes;
  }
  /// The lanes in which the cell is not zero.
  Lanes with(const Cell& cell, size_t side);

 private:
  const Block& prepare(size_t word);
  Block& blank(size_t word);
  void fill_from_tails(size_t side);
  void turn(Block& block) const;

  const RowLayout& layout_;
  std::array<const Word*, 2> rows_ = {};
  size_t count_ = 0;
  std::array<const Block*, 3 * kWideWords> ready_ = {};
  std::array<std::unique_ptr<Block>, 3 * kWideWords> blocks_;
  std::array<bool, 2> has_read_tails_ = {};
  std::array<bool, 2 * kWideWords> is_in_a_tail_ = {};  ///< Then the block has its words.
};

}  // namespace fairway::typed
