// Turns the states that generated code finds into stored rows, and counts them for their actions.
#pragma once

#include "runtime/transition_system.h"
#include "runtime/typed/memo/memo.h"
#include "runtime/typed/rows/tail_queue.h"

namespace fairway::typed {

/// Writes the changes from `place`, the part's deferred value or kNothing, to `value`. False if that does not fit.
bool write_part(const Part& part, Value place, Value value, Patch& patch);

class StepWriter {
 public:
  StepWriter(Cells& cells, Memo& memo) : cells_(cells), memo_(memo), width_(cells.layout().width()) {}

  /// `stored` and `places` are null if steps are written whole. The first `skipped` states have been written before.
  void begin(Successors& out, const Word* stored, const Value* places, uint64_t skipped = 0);
  uint64_t written() const { return written_; }
  bool is_naming() const { return out_->naming(); }

  void add(const Value* variables);
  void write(const Item& item);
  /// Writes the item's state, as it follows each of the stored rows that `sources` picks from `states`. They come from
  /// word `first` of the rows on, and some have to get their tails from the queue.
  void apply(const Item& item, const Word* states, std::span<const uint16_t> sources, Word* rows, size_t first,
             TailQueue& tails) const;

  void enter_action(uint32_t action, List<Any> arguments);
  void leave_action();
  /// The number of the list of actions that the running unit has entered; 0 for none.
  uint32_t actions() const { return entered_.size() > unit_start_ ? entered_.back().list : 0; }
  /// That list, after those that the running unit has entered.
  uint32_t within_actions(uint32_t list);
  void count(uint32_t actions, uint64_t steps) const { count(actions, steps, counts_); }
  void count(uint32_t actions, uint64_t steps, uint64_t* counts) const {
    for (; actions != 0 && counts != nullptr; actions = static_cast<uint32_t>(lists_[actions][0]))
      counts[lists_[actions][1]] += steps;
  }

  /// Counts the states that are written during its life.
  class Counting {
   public:
    Counting(const StepWriter& writer, uint32_t actions)
        : writer_(writer), actions_(actions), before_(writer.written_) {}
    ~Counting() { writer_.count(actions_, writer_.written_ - before_); }
    Counting(const Counting&) = delete;
    Counting& operator=(const Counting&) = delete;

   private:
    const StepWriter& writer_;
    uint32_t actions_;
    uint64_t before_;
  };

  /// Hides the actions that were entered before, since a unit's leaves serve every caller.
  class InnerUnit {
   public:
    explicit InnerUnit(StepWriter& writer)
        : writer_(writer), outer_(std::exchange(writer.unit_start_, writer.entered_.size())) {}
    ~InnerUnit() { writer_.unit_start_ = outer_; }
    InnerUnit(const InnerUnit&) = delete;
    InnerUnit& operator=(const InnerUnit&) = delete;

   private:
    StepWriter& writer_;
    size_t outer_;
  };

 private:
  struct Entered {
    uint32_t action;
    uint32_t list;
    uint64_t written_before;
  };

  bool needs_tail(const Item& item, const Word* stored) const {
    return item.tail_words != 0 || (item.changes_tail && cells_.layout().has_tail(stored));
  }
  Tail tail_after(const Item& item, const Word* stored) const;

  Cells& cells_;
  Memo& memo_;
  size_t width_;

  Successors* out_ = nullptr;
  uint64_t* counts_ = nullptr;
  std::array<Word, kMostStoredWords> stored_ = {};
  const Value* places_ = nullptr;
  uint64_t written_ = 0;
  uint64_t skipped_ = 0;

  std::vector<Entered> entered_;
  size_t unit_start_ = 0;
  RowSet lists_{2};  ///< A list is an earlier one and an action.
};

}  // namespace fairway::typed
