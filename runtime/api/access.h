// Between the public types and the runtime's. A public Value is the word of an interned one.
#pragma once

#include "fairway/model.h"
#include "runtime/error.h"
#include "runtime/transition_system.h"
#include "runtime/values/context.h"

namespace fairway::api {

struct Access {
  static Value wrap(fairway::Value interned) { return Value(interned.word()); }
  static fairway::Value unwrap(Value value) { return fairway::Value::from_word(value.word_); }

  /// Equal for equal states alone.
  static Word key(const State& state) { return state.values_.word_; }
  /// Within `evaluate`.
  static State state(const TransitionSystem& system, const std::vector<fairway::Value>& values);
  /// Throws if the state is another model's.
  static std::vector<fairway::Value> values(const TransitionSystem& system, const State& state);
};

/// Gives the thread an arena for the rest of its life, since making one for each call would cost more than most calls.
void prepare_thread();

/// Runs the work in a scope for the model, and turns an error of the model into the public one.
template <class Work>
auto evaluate(const TransitionSystem& system, Work&& work) {
  prepare_thread();
  const ModelScope scope(system.symbols(), system.info().strict);
  try {
    return work();
  } catch (const EvalError& error) {
    throw Error(annotate(error.at(), "error", error.what()));
  }
}

}  // namespace fairway::api
