#include "runtime/typed/memo/totals.h"

#include "runtime/operators.h"
#include "runtime/typed/memo/machine.h"

namespace fairway::typed {
namespace {

/// A number for each lane, as a set of lanes for each binary digit.
class Counters {
 public:
  static constexpr int64_t kMostAdded = 1 << 12;

  void add(const Lanes& lanes, Word amount) {
    for (; amount != 0; amount &= amount - 1) {
      Lanes carry = lanes;
      for (auto digit = static_cast<size_t>(std::countr_zero(amount)); carry.any(); ++digit) {
        while (used_ <= digit) digits_[used_++] = {};
        const Lanes both = digits_[digit] & carry;
        digits_[digit] = (digits_[digit] | carry) - both;
        carry = both;
      }
    }
  }

  void give(Lanes lanes, BatchResults& results) const {
    while (lanes.any()) {
      const size_t lane = lanes.lowest();
      Lanes alike = lanes;
      int64_t number = 0;
      for (size_t digit = 0; digit < used_; ++digit) {
        alike = alike.where(digits_[digit], digits_[digit].has(lane));
        number |= static_cast<int64_t>(digits_[digit].has(lane)) << digit;
      }
      results.add(Value::integer(number).word(), alike);
      lanes = lanes - alike;
    }
  }

 private:
  std::array<Lanes, std::bit_width(kMostAdded* kWideWords* kWordBits)> digits_;
  size_t used_ = 0;
};

void add_copies(const Cell& cell, size_t side, Lanes holders, Columns& columns, Counters& counters) {
  while (holders.any()) {
    const size_t lane = holders.lowest();
    Lanes alike = holders;
    uint32_t code = 0;
    for (size_t digit = 0; digit < cell.positions.size(); ++digit) {
      const Lanes& column = columns.of_bit(cell.positions[digit], side);
      alike = alike.where(column, column.has(lane));
      code |= static_cast<uint32_t>(column.has(lane)) << digit;
    }
    const int64_t copies = cell.value_of(code).number();
    if (copies > Counters::kMostAdded) throw Unrepeatable();
    counters.add(alike, static_cast<Word>(copies));
    holders = holders - alike;
  }
}

}  // namespace

bool has_total(Value collection) {
  if (!is_kind(collection, kDeferredCollection)) return false;
  const Edited edited(collection);
  return edited.edit_count() == 0 &&
         (edited.is_set() || machine->cells().layout().kind_of(edited.collection()) == Storage::Kind::kCounts);
}

Value total_of(Edited collection) {
  const PresentCells present(collection.collection(), collection.side(), PresentCells::kUnrecorded);
  if (collection.is_set()) return Value::integer(static_cast<int64_t>(present.size()));
  int64_t total = 0;
  for (size_t i = 0; i < present.size(); ++i) {
    const Cell& cell = machine->cells()[present[i]];
    total = add(total, cell.value_of(cell.code_in(machine->wide(collection.side()))).number(), nullptr);
  }
  return Value::integer(total);
}

void add_totals(Edited collection, Columns& columns, const Lanes& lanes, BatchResults& results) {
  const Cells& cells = machine->cells();
  const auto side = static_cast<size_t>(collection.side());
  Counters counters;
  std::array<Word, kWideWords> rest;
  const std::vector<Bits>& all = cells.collection(collection.collection()).bits;
  for (const Bits bits : all) rest[bits.word] = bits.mask & columns[side * kWideWords + bits.word].in_some;
  for (const Bits bits : all) {
    while (rest[bits.word] != 0) {
      const Cell& cell =
          cells[cells.owner(bits.word * kWordBits + static_cast<size_t>(std::countr_zero(rest[bits.word])))];
      for (const Bits own : cell.bits) rest[own.word] &= ~own.mask;
      const Lanes holders = lanes & columns.with(cell, side);
      collection.is_set() ? counters.add(holders, 1) : add_copies(cell, side, holders, columns, counters);
    }
  }
  counters.give(lanes, results);
}

}  // namespace fairway::typed
