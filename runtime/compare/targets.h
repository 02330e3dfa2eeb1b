// The distinct states that B can step to from one state, numbered in the order in which B gives them.
#pragma once

#include "runtime/compare/labelled_steps.h"
#include "runtime/compare/pair.h"
#include "runtime/compare/row_index.h"

namespace fairway::comparing {

class Targets {
 public:
  explicit Targets(const Side& b) : b_(b), steps_(b), rows_(b.width()) {}

  /// The initial states, if `from` is null. Stuttering is left out.
  void collect(const Word* from) {
    steps_.collect(from);
    rows_.clear(steps_.size());
    last_step_.clear();
    earlier_step_.resize(steps_.size());
    for (uint32_t step = 0; step < steps_.size(); ++step) {
      const Word* to = steps_.state(step);
      if ((from != nullptr && same_row(to, from, b_.width())) || !b_.allows(from, to)) continue;
      const auto [index, is_new] = rows_.insert(to);
      if (is_new) last_step_.push_back(kNone);
      earlier_step_[step] = std::exchange(last_step_[index], step);
    }
  }

  size_t size() const { return last_step_.size(); }
  const Word* operator[](size_t index) const { return rows_[index]; }
  /// Or RowIndex::kAbsent.
  uint32_t find(const Word* state) const { return rows_.find(state); }

  /// Of the actions that lead to the target.
  template <class Visit>
  void for_each_label(size_t index, Visit&& visit) const {
    for (uint32_t step = last_step_[index]; step != kNone; step = earlier_step_[step]) visit(steps_.label(step));
  }
  const std::string& name(Label label) const { return steps_.name(label); }

 private:
  static constexpr uint32_t kNone = UINT32_MAX;

  const Side& b_;
  LabelledSteps steps_;
  RowIndex rows_;
  // For each target, a list of the steps that give it.
  std::vector<uint32_t> last_step_;
  std::vector<uint32_t> earlier_step_;
};

}  // namespace fairway::comparing
