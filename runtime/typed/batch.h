// Runs generated code on many states or steps at once; see memo/batch_walk.h.
#pragma once

#include "runtime/typed/memo/batch_walk.h"
#include "runtime/typed/system.h"

namespace fairway::typed {

/// It has no effects, so a caller that meets an EvalError or Unrepeatable can go on with one state at a time.
class Batch {
 public:
  explicit Batch(const System& system);

  /// At most kLanes rows, which must stay as they are. `next` is null for states.
  void load(const Word* states, const Word* next, size_t count);
  Lanes all() { return Lanes::first(walk_.columns().size()); }

  Lanes where_true(Query query, const Lanes& asked);
  const BatchSteps& successors();

 private:
  const System& system_;
  BatchWalk walk_;
};

}  // namespace fairway::typed
