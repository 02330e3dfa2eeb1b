// How both engines hand a step to the search.
#pragma once

#include "runtime/transition_system.h"
#include "runtime/values/intern.h"

namespace fairway {

/// Counts the steps of an action, and ends it if it was entered right after this was made.
class ActionScope {
 public:
  ActionScope(Successors& out, uint32_t action) : out_(out), action_(action), added_before_(out.added_) {}
  ~ActionScope() {
    if (out_.fired_ != nullptr) {
      out_.fired_[action_] += out_.added_ - added_before_;
    } else if (out_.naming()) {
      out_.leave();
    }
  }
  ActionScope(const ActionScope&) = delete;
  ActionScope& operator=(const ActionScope&) = delete;

 private:
  Successors& out_;
  uint32_t action_;
  uint64_t added_before_;
};

/// A system whose state is one interned value for each variable.
class WordPerVariable : public TransitionSystem {
 public:
  size_t width() const override;
  void decode(const Word* state, Value* variables) const override;
  void encode(const Value* variables, Word* state) const override;
};

/// Adds a state of a WordPerVariable system.
void yield(Successors& out, List<Value> variables);

}  // namespace fairway
