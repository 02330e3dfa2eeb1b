#include "runtime/typed/memo/machine.h"

#include <algorithm>

namespace fairway::typed {

constinit thread_local Machine* machine = nullptr;

void Machine::load(const Word* stored, Side side) {
  ++loads_;
  cells_.unfold(stored, wide_.data() + static_cast<size_t>(side) * kWideWords);
}

void Machine::find_changes() {
  for (size_t i = 0; i < cells_.used_words(); ++i) wide_[2 * kWideWords + i] = wide_[i] ^ wide_[kWideWords + i];
}

bool Machine::has_any(std::span<const Bits> mask, Side side) {
  return std::ranges::any_of(mask, [&](Bits bits) {
    const bool is_set = (wide(side)[bits.word] & bits.mask) != 0;
    if (memo_.is_watched()) memo_.note_any(bits, side, is_set);
    return is_set;
  });
}

Value Machine::demand_permanent(const Object& postponed, const Closure& closure) {
  Demanded& known = demanded_[reinterpret_cast<uintptr_t>(&postponed) % demanded_.size()];
  if (known.postponed != &postponed || known.stamp != run_stamp()) {
    const Value result = closure(0).held();
    known = {&postponed, run_stamp(), result};
  }
  return known.result;
}

void store_whole(const Value* variables, Word* stored) {
  RowLayout& layout = machine->cells().layout();
  Collector tuple;
  for (size_t i = 0; i < layout.variables().size(); ++i) tuple.add(Any(variables[i]).value());
  layout.store_whole(intern(tuple.sequence()), stored);
}

PresentCells::PresentCells(uint32_t collection, Side side, std::span<const Word> excluded, Reading reading,
                           const Word* wide)
    : all_(machine->present_), first_(all_.size()) {
  const Cells& cells = machine->cells();
  for (const Bits bits : cells.collection(collection).bits) {
    const Word mask = bits.word < excluded.size() ? bits.mask & ~excluded[bits.word] : bits.mask;
    if (reading == kRecorded) machine->memo().note_read({bits.word, mask}, side);
    for (Word rest = wide[bits.word] & mask; rest != 0; rest &= rest - 1)
      all_.push_back(cells.owner(bits.word * kWordBits + static_cast<size_t>(std::countr_zero(rest))));
  }
  if (all_.size() > first_ + 1) cells.sort_keys(all_, first_);
  size_ = all_.size() - first_;
}

void PresentCells::include(uint32_t cell) {
  const auto rank = [](uint32_t each) { return machine->cells().rank(each); };
  const auto place =
      std::ranges::lower_bound(all_.begin() + static_cast<ptrdiff_t>(first_), all_.end(), rank(cell), {}, rank);
  if (place != all_.end() && *place == cell) return;
  all_.insert(place, cell);
  ++size_;
}

}  // namespace fairway::typed
