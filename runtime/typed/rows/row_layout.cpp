#include "runtime/typed/rows/row_layout.h"

#include <algorithm>

#include "runtime/support/assertion.h"
#include "runtime/values/compare.h"
#include "runtime/values/construct.h"

namespace fairway::typed {

RowLayout::RowLayout(const Code& code)
    : width_(code.layout.words), reserved_bits_(code.layout.cell_bits), next_free_(code.layout.cell_bits) {
  FAIRWAY_ASSERT(width_ >= 1 && width_ <= kMostStoredWords, "a stored row is a few words wide");
  FAIRWAY_ASSERT(reserved_bits_ < width_ * kWordBits, "the bits set aside for cells lie in the stored row");
  std::vector<Dictionary*> dictionaries(code.layout.variables.size());
  for (size_t entry = 0; entry < dictionaries.size();) variables_.push_back(read_part(code, entry, dictionaries));
  fixed_cells_ = widths_.size();
  version_ = changes_.size();
}

// The cells of an array share a dictionary, so that a value has one number at every key.
Part RowLayout::read_part(const Code& code, size_t& entry, std::vector<Dictionary*>& dictionaries) {
  using Form = Storage::Kind;
  const Storage& storage = code.layout.variables[entry];
  Dictionary*& values = dictionaries[entry++];
  if (values == nullptr &&
      (storage.kind == Form::kCell || storage.kind == Form::kEntries || storage.kind == Form::kCounts))
    values = &dictionaries_.emplace_back();
  if (storage.kind == Form::kCell) return {Part::Kind::kCell, add_cell(values, kNone, kNothing)};
  if (storage.kind != Form::kArray && storage.kind != Form::kRecord) {
    collections_.push_back({storage.kind, values});
    return {Part::Kind::kCollection, static_cast<uint32_t>(collections_.size() - 1)};
  }
  const Object& function = allocate_function(parse_constant(*code.vocabulary, storage.keys).held());
  Part part{Part::Kind::kFunction, 0, function.keys};
  for (const size_t first = entry; part.parts.size() < function.size;) {
    if (storage.kind == Form::kArray) entry = first;
    part.parts.push_back(read_part(code, entry, dictionaries));
  }
  return part;
}

uint32_t RowLayout::add_cell(Dictionary* values, uint32_t collection, Value key) {
  const auto cell = static_cast<uint32_t>(widths_.size());
  widths_.push_back(0);
  changes_.push_back({Change::Kind::kCell, cell, 0, values, collection, key});
  [[maybe_unused]] const bool has_bit = add_bit(cell);
  FAIRWAY_ASSERT(has_bit, "every cell has a bit");
  return cell;
}

bool RowLayout::add_bit(uint32_t cell) {
  if (next_free_ == kWideWords * kWordBits) return false;
  if (next_free_ + 1 == width_ * kWordBits) ++next_free_;  // That bit tells whether a stored row has a tail.
  const bool is_reserved = cell < fixed_cells_ && next_reserved_ < reserved_bits_;
  changes_.push_back({Change::Kind::kBit, cell, is_reserved ? next_reserved_++ : next_free_++});
  ++widths_[cell];
  return true;
}

std::vector<RowLayout::Change> RowLayout::changes_since(size_t version) const {
  const std::lock_guard lock(mutex_);
  return {changes_.begin() + static_cast<ptrdiff_t>(version), changes_.end()};
}

void RowLayout::add_key(uint32_t collection, Value key) {
  const std::lock_guard lock(mutex_);
  Collection& keys = collections_[collection];
  if (keys.sample.is(kNothing) && !key.is_model_value()) keys.sample = key;
  if (!key.is_model_value() && !comparable(key, keys.sample)) return;
  if (!is_full_ && !keys.cells.contains(key.word())) keys.cells[key.word()] = add_cell(keys.values, collection, key);
  version_.store(changes_.size(), std::memory_order_release);
  is_full_ = next_free_ == kWideWords * kWordBits;
}

void RowLayout::widen(uint32_t cell, size_t bits) {
  const std::lock_guard lock(mutex_);
  while (widths_[cell] < bits && add_bit(cell)) {
  }
  version_.store(changes_.size(), std::memory_order_release);
  is_full_ = next_free_ == kWideWords * kWordBits;
}

Tail RowLayout::tail_of(const Word* wide, size_t used) const {
  const size_t last = width_ - 1;
  Tail tail;
  tail.add(0, wide[last] & ~kAlwaysKept);
  for (size_t i = width_; i < used; ++i) tail.add(i - last, wide[i]);
  return tail;
}

Word RowLayout::last_word(const Tail& tail) {
  return tail.is_long() ? with_tail(tails_.number_of(tail.words(), Tails::hash_of(tail.words()))) : tail.first_word();
}

void RowLayout::store(const Word* wide, size_t used, Word* stored) {
  for (size_t i = 0; i < width_; ++i) stored[i] = wide[i];
  stored[width_ - 1] = (wide[width_ - 1] & kAlwaysKept) | last_word(tail_of(wide, used));
}

void RowLayout::store_whole(Value interned_tuple, Word* stored) {
  if (!has_wholes()) has_wholes_ = true;
  std::fill_n(stored, width_, 0);
  stored[width_ - 1] = kIsWhole | with_tail(wholes_.number_of(interned_tuple));
}

}  // namespace fairway::typed
