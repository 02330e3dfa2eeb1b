#include "runtime/typed/memo/step_writer.h"

#include <algorithm>

#include "runtime/typed/memo/machine.h"

namespace fairway::typed {
namespace {

/// Before an item's words: the last tail that it was applied to, and the result. Neighbours in a search mostly share
/// one.
constexpr size_t kTailCacheWords = 2;
constexpr Word kNoTail = 1;

bool write_cell(uint32_t cell, Value value, Patch& patch) {
  Cells& cells = machine->cells();
  const uint32_t code = cell == kNone ? kNone : cells.code_of(cell, intern(value));
  if (code != kNone) patch.write(cells[cell], code);
  return code != kNone;
}

bool write_collection(uint32_t collection, Value place, Value value, Patch& patch) {
  if (is_kind(value, kDeferredCollection)) {
    const Edited edited(value);
    if (edited.collection() == collection && edited.is_complete()) {
      for (size_t edit = 0; edit < edited.edit_count(); ++edit) {
        if (!write_cell(edited.edited_cell(edit), edited.at(edited.edited_cell(edit)), patch)) return false;
      }
      return true;
    }
  }
  Cells& cells = machine->cells();
  const bool is_set = cells.layout().kind_of(collection) == Storage::Kind::kMembers;
  value = storable(Any(value).value());
  if (is_set ? !value.is_listed_set() : !value.is_function()) return false;
  if (!place.is(kNothing)) {
    machine->depend_on_keys(collection);
    for (const Bits bits : cells.collection(collection).bits) {
      patch.reach(bits.word + 1);
      patch.clear[bits.word] |= bits.mask;
    }
  }
  const Object& object = value.object();
  for (size_t i = 0; i < object.size; ++i) {
    const uint32_t cell = cells.cell_of(collection, intern(is_set ? object[i] : key_at(object, i)));
    if (!write_cell(cell, is_set ? kTrue : object[i], patch)) return false;
  }
  return true;
}

}  // namespace

bool write_part(const Part& part, Value place, Value value, Patch& patch) {
  if (value.is(place)) return true;
  if (part.kind == Part::Kind::kCell) return write_cell(part.index, Any(value).value(), patch);
  if (part.kind == Part::Kind::kCollection) return write_collection(part.index, place, value, patch);
  if (!is_kind(value, kOpenFunction)) {
    value = Any(value).value();
    if (!value.is_function()) return false;
  }
  const Object& function = value.object();
  if (function.size != part.parts.size() || !same(function.keys, part.keys)) return false;
  for (size_t i = 0; i < function.size; ++i) {
    if (!write_part(part.parts[i], place.is(kNothing) ? place : place.object()[i], function[i], patch)) return false;
  }
  return true;
}

void StepWriter::begin(Successors& out, const Word* stored, const Value* places, uint64_t skipped) {
  if (lists_.size() == 0) lists_.insert(std::array<Word, 2>{kNone, kNone}.data());
  out_ = &out;
  counts_ = out.step_counts();
  places_ = places;
  written_ = 0;
  skipped_ = skipped;
  for (size_t i = 0; i < width_; ++i) stored_[i] = stored != nullptr ? stored[i] : 0;
  has_tail_ = cells_.layout().has_tail(stored_.data());
}

void StepWriter::add(const Value* variables) {
  if (memo_.mode() == Memo::Mode::kProbing) throw Unrepeatable();
  if (skipped_ > 0) {
    --skipped_;
    return;
  }
  std::array<Word, kTailCacheWords + 3 * kWideWords> words;
  words[0] = words[1] = kNoTail;
  size_t size = kTailCacheWords;
  Item item = {Item::Kind::kState, false, 0, actions(), {words.data()}};
  const std::vector<Part>& parts = cells_.layout().variables();
  Patch patch;
  bool fits = true;
  for (size_t i = 0; fits && i < parts.size(); ++i)
    fits = write_part(parts[i], places_ != nullptr ? places_[i] : kNothing, variables[i], patch);
  patch.reach(width_);
  if (fits) {
    item.changes_tail = (patch.clear[width_ - 1] & ~RowLayout::kAlwaysKept) != 0;
    for (size_t word = 0; word < patch.used; ++word) {
      if (word >= width_ && patch.clear[word] == 0) continue;
      words[size++] = patch.clear[word];
      words[size++] = patch.set[word];
      if (word < width_) continue;
      words[size++] = word;
      ++item.tail_words;
    }
  } else {
    item.kind = Item::Kind::kWhole;
    store_whole(variables, words.data() + size);
    size += width_;
  }
  item.words = words.data() + kTailCacheWords;
  if (memo_.is_recording()) {
    memo_.note_written(patch);
    item.words = std::copy_n(words.begin(), size, memo_.pool().make<Word>(size)) - size + kTailCacheWords;
    memo_.note_item(item);
  }
  write(item);
}

void StepWriter::write_slowly(const Item& item, Word* row) {
  if (item.kind == Item::Kind::kWhole) return copy_row(item.words, row, width_);
  const size_t last = width_ - 1;
  Word* known = item.words - kTailCacheWords;
  if (const Word tail = stored_[last] & ~RowLayout::kAlwaysKept; known[0] != tail) {
    std::array<Word, kWideWords> next;
    const size_t used = cells_.used_words();
    for (size_t i = last; i < used; ++i) next[i] = places_ != nullptr ? wide_[i] : 0;
    const Word* words = item.words + 2 * last;
    next[last] = (next[last] & ~words[0]) | words[1];
    for (words += 2; words != item.words + 2 * width_ + 3 * size_t{item.tail_words}; words += 3)
      next[words[2]] = (next[words[2]] & ~words[0]) | words[1];
    known[1] = cells_.layout().tail_of(next.data(), used);
    known[0] = tail;
  }
  for (size_t i = 0; i < width_; ++i) row[i] = (stored_[i] & ~item.words[2 * i]) | item.words[2 * i + 1];
  row[last] = (row[last] & RowLayout::kAlwaysKept) | known[1];
}

void StepWriter::enter_action(uint32_t action, List<Any> arguments) {
  if (memo_.mode() == Memo::Mode::kProbing) return;
  if (out_->naming()) {
    std::vector<Value> values(arguments.begin(), arguments.end());
    out_->enter(action, {values.data(), values.size()});
  }
  const uint32_t list = memo_.is_recording() ? lists_.insert(std::array<Word, 2>{actions(), action}.data()).index : 0;
  entered_.push_back({action, list, written_});
}

uint32_t StepWriter::within_actions(uint32_t list) {
  if (list == 0) return actions();
  const Word action = lists_[list][1];
  return lists_.insert(std::array<Word, 2>{within_actions(static_cast<uint32_t>(lists_[list][0])), action}.data())
      .index;
}

void StepWriter::leave_action() {
  if (memo_.mode() == Memo::Mode::kProbing) return;
  if (counts_ != nullptr) {
    counts_[entered_.back().action] += written_ - entered_.back().written_before;
  } else if (out_->naming()) {
    out_->leave();
  }
  entered_.pop_back();
}

}  // namespace fairway::typed
