// Draws a step as TLC's simulator does: first an action with its arguments, and then one of that action's successors.
// Drawing evenly among all successors would seldom take an action that has few, beside one that has many.
#pragma once

#include "runtime/explore/named_steps.h"
#include "runtime/explore/slice.h"
#include "runtime/simulation/drawn_count.h"

namespace fairway {

/// The same model, which notes a drawn successor each time that it is asked for them. Each thread needs its own.
class DrawnSteps final : public TransitionSystem {
 public:
  /// With `hides_others` it gives only that one, so constraints can keep statistics of the steps that are taken.
  DrawnSteps(const TransitionSystem& model, bool hides_others)
      : model_(model), hides_others_(hides_others), steps_by_action_(model.info().actions.size()) {}

  void reseed(Word seed) { random_ = seed; }
  /// Null if the drawn successor is not among the rows, as when a constraint has cut it.
  const Word* drawn_among(const RowBuffer& rows) const;

  // The action that made a successor of the last state. It has its arguments only if the model may ask for them.
  const StepLabel& action_at(size_t index) const { return actions_[hides_others_ ? drawn_index_ : index]; }
  const StepLabel& action_of(const Word* successor) const;
  /// Of all states so far.
  const std::vector<DrawnCount>& steps_by_action() const { return steps_by_action_; }

  void successors(const Word* state, Successors& out) const override;

  const ModelInfo& info() const override { return model_.info(); }
  const Symbols& symbols() const override { return model_.symbols(); }
  size_t width() const override { return model_.width(); }
  void initial(Successors& out) const override { model_.initial(out); }
  Value evaluate(Query query, const Word* state, const Word* next) const override {
    return model_.evaluate(query, state, next);
  }
  void decode(const Word* state, Value* variables) const override { model_.decode(state, variables); }
  void encode(const Value* variables, Word* state) const override { model_.encode(variables, state); }

 private:
  const TransitionSystem& model_;
  bool hides_others_;
  mutable Word random_ = 0;
  mutable Row drawn_;
  mutable size_t drawn_index_ = 0;
  mutable Row successors_;
  mutable std::vector<StepLabel> actions_;
  mutable std::vector<DrawnCount> steps_by_action_;
};

}  // namespace fairway
