// How both engines hand a step to the search.
#pragma once

#include "runtime/transition_system.h"
#include "runtime/values/intern.h"

namespace fairway {

/// Ends the action that was entered right after it was made.
class ActionScope {
 public:
  explicit ActionScope(Successors& out) : out_(out) {}
  ~ActionScope() {
    if (out_.naming()) out_.leave();
  }
  ActionScope(const ActionScope&) = delete;
  ActionScope& operator=(const ActionScope&) = delete;

 private:
  Successors& out_;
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
