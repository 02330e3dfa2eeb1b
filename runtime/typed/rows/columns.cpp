#include "runtime/typed/rows/columns.h"

#include <algorithm>
#include <utility>

namespace fairway::typed {
namespace {

/// So few are moved one by one.
constexpr size_t kFewOnes = 128;

void transpose(std::array<Lanes, kWordBits>& matrix) {
  Word mask = UINT32_MAX;
  for (size_t distance = kWordBits / 2; distance != 0; distance /= 2, mask ^= mask << distance) {
    for (size_t low = 0; low < kWordBits; low = (low + distance + 1) & ~distance)
      Lanes::swap_bits(matrix[low], matrix[low + distance], distance, mask);
  }
}

}  // namespace

void Columns::load(const Word* states, const Word* next, size_t count) {
  rows_ = {states, next};
  count_ = count;
  ready_ = {};
  has_read_tails_ = {};
  is_in_a_tail_ = {};
}

Lanes Columns::with(const Cell& cell, size_t side) {
  Lanes lanes = {};
  for (const size_t position : cell.positions) lanes = lanes | of_bit(position, side);
  return lanes;
}

const Columns::Block& Columns::prepare(size_t word) {
  static const Block zero = {};
  const size_t side = word / kWideWords;
  const size_t index = word % kWideWords;
  const size_t width = layout_.width();
  if (side == rows_.size()) {
    const Block& before = (*this)[index];
    const Block& after = (*this)[kWideWords + index];
    if (&before == &zero || &after == &zero) return *(ready_[word] = &before == &zero ? &after : &before);
    Block& changes = blank(word);
    for (size_t lane = 0; lane < count_; ++lane) changes.words[lane] = before.words[lane] ^ after.words[lane];
  } else if (index + 1 < width) {
    Block& block = blank(word);
    for (size_t lane = 0; lane < count_; ++lane) block.words[lane] = rows_[side][lane * width + index];
  } else {
    if (!std::exchange(has_read_tails_[side], true)) fill_from_tails(side);
    if (!is_in_a_tail_[word]) return *(ready_[word] = &zero);
  }
  turn(*blocks_[word]);
  return *(ready_[word] = blocks_[word].get());
}

Columns::Block& Columns::blank(size_t word) {
  if (!blocks_[word]) blocks_[word] = std::make_unique<Block>();
  return *blocks_[word];
}

void Columns::fill_from_tails(size_t side) {
  const size_t width = layout_.width();
  const size_t first = side * kWideWords;
  Block& last = blank(first + width - 1);
  is_in_a_tail_[first + width - 1] = true;
  for (size_t lane = 0; lane < count_; ++lane) {
    const Word* row = rows_[side] + lane * width;
    const bool has_tail = layout_.has_tail(row);
    last.words[lane] = has_tail ? row[width - 1] & RowLayout::kAlwaysKept : row[width - 1];
    if (has_tail) layout_.prefetch_tail(row);
  }
  for (size_t lane = 0; lane < count_; ++lane) {
    const Word* row = rows_[side] + lane * width;
    if (!layout_.has_tail(row)) continue;
    layout_.for_each_tail_word(row, [&](size_t index, Word word) {
      if (!std::exchange(is_in_a_tail_[first + index], true))
        std::fill_n(blank(first + index).words.begin(), count_, 0);
      blocks_[first + index]->words[lane] |= word;
    });
  }
}

void Columns::turn(Block& block) const {
  Word in_some = 0;
  Word in_all = ~Word{0};
  size_t ones = 0;
  for (const Word word : std::span(block.words).first(count_)) {
    in_some |= word;
    in_all &= word;
    ones += static_cast<size_t>(std::popcount(word));
  }
  if (ones < kFewOnes) {
    for (Word rest = block.in_some; rest != 0; rest &= rest - 1)
      block.bits[static_cast<size_t>(std::countr_zero(rest))] = {};
    for (size_t lane = 0; lane < count_; ++lane) {
      for (Word rest = block.words[lane]; rest != 0; rest &= rest - 1)
        block.bits[static_cast<size_t>(std::countr_zero(rest))].add(lane);
    }
  } else {
    std::fill(block.words.begin() + static_cast<ptrdiff_t>(count_), block.words.end(), 0);
    for (size_t part = 0; part < Lanes::kWords; ++part) {
      for (size_t row = 0; row < kWordBits; ++row) block.bits[row].set_word(part, block.words[part * kWordBits + row]);
    }
    transpose(block.bits);
  }
  block.in_some = in_some;
  block.varying = in_some & ~in_all;
}

}  // namespace fairway::typed
