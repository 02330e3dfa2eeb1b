#include "runtime/typed/memo/step_writer.h"

#include <algorithm>

#include "runtime/typed/memo/machine.h"

namespace fairway::typed {
namespace {

constexpr size_t kRecentTails = 16;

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
}

void StepWriter::add(const Value* variables) {
  if (memo_.mode() == Memo::Mode::kProbing) throw Unrepeatable();
  if (skipped_ > 0) {
    --skipped_;
    return;
  }
  std::array<Word, 3 * kWideWords> words;
  size_t size = 0;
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
  if (memo_.is_recording()) {
    memo_.note_written(patch);
    item.words = std::copy_n(words.begin(), size, memo_.pool().make<Word>(size)) - size;
    memo_.note_item(item);
  }
  write(item);
}

void StepWriter::write(const Item& item) {
  Word* row = out_->add(width_);
  ++written_;
  if (item.kind == Item::Kind::kWhole) return copy_row(item.words, row, width_);
  for (size_t i = 0; i < width_; ++i) row[i] = (stored_[i] & ~item.words[2 * i]) | item.words[2 * i + 1];
  if (!needs_tail(item, stored_.data())) return;
  Word& last = row[width_ - 1];
  last = (last & RowLayout::kAlwaysKept) | cells_.layout().last_word(tail_after(item, stored_.data()));
}

void StepWriter::apply(const Item& item, const Word* states, std::span<const uint16_t> sources, Word* rows,
                       size_t first, TailQueue& tails) const {
  if (item.kind == Item::Kind::kWhole) {
    for (size_t i = 0; i < sources.size(); ++i) copy_row(item.words, rows + first + i * width_, width_);
    return;
  }
  with_width(width_, [&](auto width) {
    std::array<Word, 2 * kMostStoredWords> masks;
    for (size_t i = 0; i < 2 * width; ++i) masks[i] = item.words[i];
    Word* row = rows + first;
    for (const size_t source : sources) {
      for (size_t i = 0; i < width; ++i) *row++ = (states[source * width + i] & ~masks[2 * i]) | masks[2 * i + 1];
    }
  });
  if (!item.changes_tail && item.tail_words == 0) return;
  // Neighbours in a search mostly share their tails.
  std::array<std::pair<Word, uint32_t>, kRecentTails> recent;
  recent.fill({RowLayout::kAlwaysKept, 0});
  for (size_t i = 0; i < sources.size(); ++i) {
    const Word* stored = states + sources[i] * width_;
    if (!needs_tail(item, stored)) continue;
    const size_t last = first + (i + 1) * width_ - 1;
    rows[last] &= RowLayout::kAlwaysKept;
    const Word before = stored[width_ - 1] & ~RowLayout::kAlwaysKept;
    auto& [known, after] = recent[(hash_row(&before, 1) >> 32) % kRecentTails];
    known == before ? tails.repeat(last, after) : tails.add(last, tail_after(item, stored));
    if (std::exchange(known, before) != before) after = tails.last();
  }
}

// Merges the words of the old tail with those that the item changes.
Tail StepWriter::tail_after(const Item& item, const Word* stored) const {
  const size_t last = width_ - 1;
  const Word* change = item.words + 2 * width_;
  const Word* const end = change + 3 * size_t{item.tail_words};
  Word first = item.words[2 * last + 1] & ~RowLayout::kAlwaysKept;
  Tail tail;
  const auto add_changes_before = [&](size_t index) {
    tail.add(0, std::exchange(first, 0));
    for (; change != end && change[2] < index; change += 3) tail.add(change[2] - last, change[1]);
  };
  cells_.layout().for_each_tail_word(stored, [&](size_t index, Word word) {
    if (index == last) {
      first |= word & ~item.words[2 * last];
      return;
    }
    add_changes_before(index);
    if (change != end && change[2] == index) {
      word = (word & ~change[0]) | change[1];
      change += 3;
    }
    tail.add(index - last, word);
  });
  add_changes_before(kWideWords);
  return tail;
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
