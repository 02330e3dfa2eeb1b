// Turns the states that generated code finds into stored rows, and counts them for their actions.
#pragma once

#include "runtime/transition_system.h"
#include "runtime/typed/memo/memo.h"

namespace fairway::typed {

/// Writes the changes from `place`, the part's deferred value or kNothing, to `value`. False if that does not fit.
bool write_part(const Part& part, Value place, Value value, Patch& patch);

class StepWriter {
 public:
  /// `wide` is the state that steps start from.
  StepWriter(Cells& cells, Memo& memo, const Word* wide)
      : cells_(cells), memo_(memo), wide_(wide), width_(cells.layout().width()) {}

  /// `stored` and `places` are null if steps are written whole. The first `skipped` states have been written before.
  void begin(Successors& out, const Word* stored, const Value* places, uint64_t skipped = 0);
  uint64_t written() const { return written_; }
  bool is_naming() const { return out_->naming(); }

  void add(const Value* variables);
  void write(const Item& item);

  void enter_action(uint32_t action, List<Any> arguments);
  void leave_action();
  /// The number of the list of actions that the running unit has entered; 0 for none.
  uint32_t actions() const { return entered_.size() > unit_start_ ? entered_.back().list : 0; }
  /// That list, after those that the running unit has entered.
  uint32_t within_actions(uint32_t list);
  void count(uint32_t actions, uint64_t steps) const {
    for (; actions != 0 && counts_ != nullptr; actions = static_cast<uint32_t>(lists_[actions][0]))
      counts_[lists_[actions][1]] += steps;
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

  void write_slowly(const Item& item, Word* row);

  Cells& cells_;
  Memo& memo_;
  const Word* wide_;
  size_t width_;

  Successors* out_ = nullptr;
  uint64_t* counts_ = nullptr;
  std::array<Word, kMostStoredWords> stored_ = {};
  bool has_tail_ = false;
  const Value* places_ = nullptr;
  uint64_t written_ = 0;
  uint64_t skipped_ = 0;

  std::vector<Entered> entered_;
  size_t unit_start_ = 0;
  RowSet lists_{2};  ///< A list is an earlier one and an action.
};

inline void StepWriter::write(const Item& item) {
  Word* row = out_->add(width_);
  ++written_;
  if (item.kind == Item::Kind::kWhole || item.tail_words != 0 || (item.changes_tail && has_tail_))
    return write_slowly(item, row);
  for (size_t i = 0; i < width_; ++i) row[i] = (stored_[i] & ~item.words[2 * i]) | item.words[2 * i + 1];
}

}  // namespace fairway::typed
