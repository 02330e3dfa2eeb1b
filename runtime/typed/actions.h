// Where a generated action sends the states that it finds.
#pragma once

#include "runtime/typed/collections.h"

namespace fairway::typed {

namespace untyped {

void add_state(const void* variables);
void branch(const Closure& arm);
void for_each(Any set, const Closure& body);
bool is_naming();
void enter_action(uint32_t action, List<Any> arguments);
void leave_action();

}  // namespace untyped

/// Until the end of its block, new states count as steps of this action.
class ActionName {
 public:
  ActionName(uint32_t action, List<Any> arguments) { untyped::enter_action(action, arguments); }
  ~ActionName() { untyped::leave_action(); }
  ActionName(const ActionName&) = delete;
  ActionName& operator=(const ActionName&) = delete;
};

/// The runtime remembers the steps that each lambda gives, by the parts of the state that it read.
// NOLINTBEGIN(readability-convert-member-functions-to-static): its state is the thread's.
class Steps {
 public:
  template <class State>
  void add(const State& next) {
    untyped::add_state(&next);
  }

  template <class Lambda>
  void branch(const Lambda& arm) {
    untyped::branch({run<Lambda>, &arm, kCaptures<Lambda>, 0});
  }

  template <class T, class Lambda>
  void for_each(Set<T> set, const Lambda& body, Line line = __builtin_LINE()) {
    untyped::for_each(set, {run_with<T, Lambda>, &body, kCaptures<Lambda>, line});
  }

  /// Only a trace wants an action's arguments, so those that cost something are computed only then.
  bool is_naming() const { return untyped::is_naming(); }
  template <class Action>
  ActionName as_action(Action action) {
    return {static_cast<uint32_t>(action), {}};
  }
  template <class Action, size_t kSize>
  ActionName as_action(Action action, const Any (&arguments)[kSize]) {
    return {static_cast<uint32_t>(action), arguments};
  }

 private:
  template <class Lambda>
  static Any run(const void* lambda, Any /*argument*/) {
    (*static_cast<const Lambda*>(lambda))();
    return true;
  }
  template <class T, class Lambda>
  static Any run_with(const void* lambda, Any argument) {
    (*static_cast<const Lambda*>(lambda))(as<T>(argument));
    return true;
  }
};
// NOLINTEND(readability-convert-member-functions-to-static)

}  // namespace fairway::typed
