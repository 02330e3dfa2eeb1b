#include "runtime/typed/rows/cells.h"

#include <algorithm>

#include "runtime/support/assertion.h"
#include "runtime/values/compare.h"

namespace fairway::typed {

void add_bits(std::vector<Bits>& all, Bits more) {
  const auto known = std::ranges::find(all, more.word, &Bits::word);
  if (known == all.end()) return all.push_back(more);
  known->mask |= more.mask;
}

void Patch::write(const Cell& cell, uint32_t code) {
  FAIRWAY_ASSERT(Word{code} >> cell.positions.size() == 0, "a cell is widened before it gets a larger code");
  for (const Bits bits : cell.bits) {
    reach(bits.word + 1);
    clear[bits.word] |= bits.mask;
    set[bits.word] &= ~bits.mask;
  }
  for (; code != 0; code &= code - 1) {
    const size_t position = cell.positions[static_cast<size_t>(std::countr_zero(code))];
    set[position / kWordBits] |= Word{1} << position % kWordBits;
  }
}

Cells::Cells(RowLayout& layout)
    : layout_(layout),
      used_words_(layout.width()),
      collections_(layout.collection_count()),
      owners_(kWideWords * kWordBits, kNone) {
  follow_changes();
}

void Cells::follow_changes() {
  for (const RowLayout::Change& change : layout_.changes_since(version_)) {
    ++version_;
    if (change.kind == RowLayout::Change::Kind::kCell) {
      add_cell(change);
      continue;
    }
    FAIRWAY_ASSERT(owners_[change.position] == kNone, "no two cells share a bit");
    Cell& cell = cells_[change.cell];
    if (!cell.positions.empty()) widened_.push_back(change.cell);
    const Bits bit = {static_cast<uint32_t>(change.position / kWordBits), Word{1} << change.position % kWordBits};
    cell.positions.push_back(static_cast<uint16_t>(change.position));
    add_bits(cell.bits, bit);
    if (cell.collection != kNone) add_bits(collections_[cell.collection].bits, bit);
    owners_[change.position] = change.cell;
    used_words_ = std::max<size_t>(used_words_, bit.word + 1);
  }
}

void Cells::add_cell(const RowLayout::Change& change) {
  cells_.push_back({change.values, change.collection, change.key});
  ranks_.push_back(0);
  if (change.collection == kNone) return;
  Collection& collection = collections_[change.collection];
  const Word key = change.key.word();
  collection.keys.insert(&key);
  collection.cells.push_back(change.cell);
  const auto precedes = [&](uint32_t cell) { return compare(cells_[cell].key, change.key) < 0; };
  collection.sorted.insert(std::ranges::partition_point(collection.sorted, precedes), change.cell);
  for (uint32_t rank = 0; rank < collection.sorted.size(); ++rank)
    ranks_[collection.sorted[rank]] = static_cast<uint16_t>(rank);
}

uint32_t Cells::cell_of(uint32_t collection, Value key) {
  const Word word = key.word();
  std::optional<uint32_t> index = collections_[collection].keys.find(&word);
  if (!index) {
    if (!layout_.is_full()) layout_.add_key(collection, key);
    catch_up();
    index = collections_[collection].keys.find(&word);
  }
  return index ? collections_[collection].cells[*index] : kNone;
}

uint32_t Cells::find_code(uint32_t cell, Value value) {
  if (value.is(kNothing)) return 0;
  if (cells_[cell].values == nullptr) return 1;
  const uint32_t collection = cells_[cell].collection;
  const bool is_count = collection != kNone && layout_.kind_of(collection) == Storage::Kind::kCounts;
  if (is_count && !(value.is_integer() && value.number() > 0)) return kNone;
  const uint32_t code = cells_[cell].values->number_of(value) + (collection == kNone ? 0 : 1);
  const auto needed = static_cast<size_t>(std::bit_width(code));
  if (needed <= cells_[cell].positions.size()) return code;
  if (!layout_.is_full()) layout_.widen(cell, needed);
  catch_up();
  return needed <= cells_[cell].positions.size() ? code : kNone;
}

void Cells::add_bits_of(const Part& part, std::vector<Bits>& bits) const {
  for (const Part& inner : part.parts) add_bits_of(inner, bits);
  if (part.kind == Part::Kind::kFunction) return;
  for (const Bits more : part.kind == Part::Kind::kCell ? cells_[part.index].bits : collections_[part.index].bits)
    add_bits(bits, more);
}

void Cells::sort_keys(std::vector<uint32_t>& cells, size_t first) const {
  const std::vector<uint32_t>& sorted = collections_[cells_[cells[first]].collection].sorted;
  const size_t words = (sorted.size() + kWordBits - 1) / kWordBits;
  std::array<Word, kWideWords> by_rank;
  by_rank[0] = 0;
  for (size_t word = 1; word < words; ++word) by_rank[word] = 0;
  for (size_t i = first; i < cells.size(); ++i)
    by_rank[ranks_[cells[i]] / kWordBits] |= Word{1} << ranks_[cells[i]] % kWordBits;
  for (size_t word = 0; word < words; ++word) {
    for (Word rest = by_rank[word]; rest != 0; rest &= rest - 1)
      cells[first++] = sorted[word * kWordBits + static_cast<size_t>(std::countr_zero(rest))];
  }
  cells.resize(first);
}

void Cells::unfold(const Word* stored, Word* wide) const {
  const size_t width = layout_.width();
  for (size_t i = 0; i < width; ++i) wide[i] = stored[i];
  std::fill(wide + width, wide + used_words_, 0);
  if (!layout_.has_tail(stored)) return;
  wide[width - 1] &= RowLayout::kAlwaysKept;
  layout_.for_each_tail_word(stored, [&](size_t index, Word word) { wide[index] |= word; });
}

}  // namespace fairway::typed
