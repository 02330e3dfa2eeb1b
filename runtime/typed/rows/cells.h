// One thread's copy of a RowLayout: where each cell's bits lie, and which keys the collections have.
#pragma once

#include "runtime/storage/rows.h"
#include "runtime/typed/rows/row_layout.h"

namespace fairway::typed {

/// Some bits of one word of a wide row.
struct Bits {
  uint32_t word;
  Word mask;
};

struct Cell {
  Dictionary* values;   ///< Null for a member of a set.
  uint32_t collection;  ///< kNone for a cell that every state has.
  Value key;
  std::vector<uint16_t> positions = {};  ///< Lowest bit first, which is also their order in the row.
  std::vector<Bits> bits = {};           ///< The same, by word.
  Value last_value = kNothing;           ///< That it was asked the code of.
  uint32_t last_code = 0;

  uint32_t code_in(const Word* wide) const {
    uint32_t code = 0;
    uint32_t digit = 1;
    for (const Bits each : bits) {
      const Word word = wide[each.word];
      for (Word rest = each.mask; rest != 0; rest &= rest - 1, digit *= 2)
        code += (word & rest & -rest) != 0 ? digit : 0;
    }
    return code;
  }
  /// kNothing for an absent key, and kTrue for a member.
  Value value_of(uint32_t code) const {
    if (collection == kNone) return values->value(code);
    return code == 0 ? kNothing : values == nullptr ? kTrue : values->value(code - 1);
  }
};

/// The bits to clear in a wide row, and those to set then.
struct Patch {
  std::array<Word, kWideWords> clear;
  std::array<Word, kWideWords> set;
  size_t used = 0;  ///< The words from here on are not filled in, and stand for zeros.

  void reach(size_t words) {
    for (; used < words; ++used) clear[used] = set[used] = 0;
  }
  void write(const Cell& cell, uint32_t code);
};

class Cells {
 public:
  struct Collection {
    std::vector<uint32_t> cells;  ///< In the order in which they came.
    std::vector<uint32_t> sorted;
    std::vector<Bits> bits;  ///< Of all its cells.
    RowSet keys{1};          ///< Numbered as `cells` is.
  };

  explicit Cells(RowLayout& layout);

  RowLayout& layout() const { return layout_; }
  size_t version() const { return version_; }
  /// Must come between getting a row and reading it.
  void catch_up() {
    if (layout_.version() != version_) follow_changes();
  }
  /// The cells that got a further bit, until the caller clears it.
  std::vector<uint32_t>& widened() { return widened_; }

  /// The reference is good until the next change is followed.
  const Cell& operator[](uint32_t cell) const { return cells_[cell]; }
  size_t size() const { return cells_.size(); }
  const Collection& collection(uint32_t index) const { return collections_[index]; }
  /// Of its key among those of its collection, in the order of values.
  uint32_t rank(uint32_t cell) const { return ranks_[cell]; }
  uint32_t owner(size_t position) const { return owners_[position]; }
  /// Of the wide row; at least the stored width.
  size_t used_words() const { return used_words_; }

  // Both take interned values, grow the layout if need be, and give kNone if it has no place for them.
  uint32_t cell_of(uint32_t collection, Value key);
  uint32_t code_of(uint32_t cell, Value value) {
    if (!cells_[cell].last_value.is(value)) {
      const uint32_t code = find_code(cell, value);
      cells_[cell].last_value = value;
      cells_[cell].last_code = code;
    }
    return cells_[cell].last_code;
  }

  /// Adds the bits that the part has now.
  void add_bits_of(const Part& part, std::vector<Bits>& bits) const;
  /// Puts the cells from `first` on, which are of one collection, in the order of their keys, and drops repeats.
  void sort_keys(std::vector<uint32_t>& cells, size_t first) const;
  /// Not for a state that is stored whole.
  void unfold(const Word* stored, Word* wide) const;

 private:
  uint32_t find_code(uint32_t cell, Value value);
  void follow_changes();
  void add_cell(const RowLayout::Change& change);

  RowLayout& layout_;
  size_t version_ = 0;
  size_t used_words_;
  std::vector<Cell> cells_;
  std::vector<Collection> collections_;
  std::vector<uint16_t> ranks_;
  std::vector<uint32_t> owners_;
  std::vector<uint32_t> widened_;
};

void add_bits(std::vector<Bits>& all, Bits more);

}  // namespace fairway::typed
