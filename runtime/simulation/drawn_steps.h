// A model that gives only one of a state's successors, drawn evenly. So its constraints see only the steps that a
// simulation takes, and can keep statistics of them.
#pragma once

#include "runtime/explore/slice.h"
#include "runtime/values/search_point.h"

namespace fairway {

/// Each thread needs its own.
class DrawnSteps final : public TransitionSystem {
 public:
  DrawnSteps(const TransitionSystem& model, const Monitor& monitor) : model_(model), all_(model.width(), monitor) {}

  void reseed(Word seed) { random_ = seed; }

  void successors(const Word* state, Successors& out) const override {
    all_.truncate(0);
    model_.successors(state, all_);
    const size_t count = all_.words() / width();
    if (count > 0) copy_row(all_.begin() + next_random(random_) % count * width(), out.add(width()), width());
  }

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
  mutable RowBuffer all_;
  mutable Word random_ = 0;
};

}  // namespace fairway
