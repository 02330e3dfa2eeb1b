// The actions of the behaviour at hand, as TLCGet tells of them.
#pragma once

#include <vector>

#include "runtime/explore/named_steps.h"

namespace fairway {

class TakenActions {
 public:
  void clear() { actions_.clear(); }
  /// Of the step from the state with that level, which ends the behaviour for now.
  void note(size_t level, const StepLabel& label);

  /// kNothing if no state has that level yet.
  Value action_into(int64_t level, const ModelInfo& info) const;
  /// A record of the behaviour's `id`, and of `actions`: how often each name was taken on the way to that level.
  Value behaviour_up_to(int64_t level, uint64_t id) const;

 private:
  std::vector<StepLabel> actions_;
};

}  // namespace fairway
