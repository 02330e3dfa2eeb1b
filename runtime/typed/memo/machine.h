// All that one thread needs to run the generated code of one system: the state at hand, and what it remembers.
#pragma once

#include "runtime/typed/memo/step_writer.h"
#include "runtime/typed/origins.h"

namespace fairway::typed {

class Machine {
 public:
  Machine(RowLayout& layout, const Origins& origins) : cells_(layout), origins_(origins) {}

  Cells& cells() { return cells_; }
  Memo& memo() { return memo_; }
  StepWriter& writer() { return writer_; }
  const Origins& origins() const { return origins_; }

  /// Makes a stored row, which is not stored whole, the state at hand.
  void load(const Word* stored, Side side);
  /// After both sides are loaded.
  void find_changes();
  const Word* wide(Side side) const { return wide_.data() + static_cast<size_t>(side) * kWideWords; }

  /// kNothing for an absent key.
  Value read(uint32_t index, Side side) {
    const Cell& cell = cells_[index];
    if (memo_.is_watched()) {
      for (const Bits bits : cell.bits) memo_.note_read(bits, side);
    }
    Read& last = reads_[(2 * index + static_cast<size_t>(side)) % reads_.size()];
    if (last.cell != index || last.load != loads_) last = {index, loads_, cell.value_of(cell.code_in(wide(side)))};
    return last.value;
  }
  /// Changes when another state is at hand.
  Word loads() const { return loads_; }
  bool has_any(std::span<const Bits> mask, Side side);
  /// Says that the running code would do otherwise if the collection had a further key.
  void depend_on_keys(uint32_t collection) { memo_.note_keys(collection); }

  /// A result that was computed under one stamp is good for as long as the stamp stays.
  Word run_stamp() const { return (memo_.run_number() + (context.epoch << 44)) & Word{Value::kIntegerLimit - 1}; }
  Value demand_permanent(const Object& postponed, const Closure& closure);

 private:
  friend class PresentCells;
  struct Demanded {
    const Object* postponed = nullptr;
    Word stamp = 0;
    Value result = kNothing;
  };

  struct Read {
    uint32_t cell = kNone;
    Word load = 0;
    Value value = kNothing;
  };

  Word loads_ = 0;
  std::array<Read, 128> reads_;
  std::array<Word, 3 * kWideWords> wide_ = {};
  Cells cells_;
  Memo memo_{cells_, wide_.data()};
  StepWriter writer_{cells_, memo_};
  const Origins& origins_;
  std::vector<uint32_t> present_;
  std::array<Demanded, 61> demanded_;
};

/// Set while generated code runs.
extern constinit thread_local Machine* machine __attribute__((tls_model("initial-exec")));

/// Stores a state that does not fit the layout.
void store_whole(const Value* variables, Word* stored);

/// The cells of a collection that are in the state, or only those that matter to a family, in the order of their keys.
/// These nest.
class PresentCells {
 public:
  enum Reading { kRecorded, kUnrecorded };

  PresentCells(uint32_t collection, Side side, Reading reading = kRecorded)
      : PresentCells(collection, side, {}, reading, machine->wide(side)) {}
  explicit PresentCells(const Family& family, Reading reading = kRecorded)
      : PresentCells(family.collection, family.side, family.never, reading, machine->wide(family.side)) {}
  /// In another row than that of the state at hand.
  PresentCells(const Family& family, const Word* wide)
      : PresentCells(family.collection, family.side, family.never, kUnrecorded, wide) {}
  ~PresentCells() { all_.resize(first_); }
  PresentCells(const PresentCells&) = delete;
  PresentCells& operator=(const PresentCells&) = delete;

  size_t size() const { return size_; }
  uint32_t operator[](size_t index) const { return all_[first_ + index]; }
  void include(uint32_t cell);

 private:
  PresentCells(uint32_t collection, Side side, std::span<const Word> excluded, Reading reading, const Word* wide);

  std::vector<uint32_t>& all_;
  size_t first_;
  size_t size_;
};

}  // namespace fairway::typed
