// A compiled model, for your own C++. fairway_add_model(<name> ...) gives a header <name>.h that includes this one and
// declares `const fairway::api::Model& fairway::models::<name>()`.
//
// All of it may be used from any thread, from the start of main. Values and states are cheap to copy and never dangle.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace fairway {
class TransitionSystem;
}

namespace fairway::api {

/// The model failed to evaluate, or it has no such name, key or kind of value.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An immutable value of a model. Compare it only with values of the same model.
class Value {
 public:
  /// Records, sequences, tuples and maps are all functions.
  enum class Kind { kBoolean, kInteger, kString, kModelValue, kSet, kFunction };

  Kind kind() const;
  bool as_bool() const;
  int64_t as_int() const;
  /// The text of a string, or the name of a model value.
  std::string_view as_string() const;

  /// The elements of a set, or the values of a function in the order of its keys.
  std::vector<Value> elements() const;
  std::vector<Value> keys() const;
  /// Applies a function. A sequence counts from 1; a text is a field, a string or the name of a model value.
  Value operator[](Value key) const;
  Value operator[](std::string_view key) const;
  template <std::integral Integer>
  Value operator[](Integer key) const {
    return at(static_cast<int64_t>(key));
  }

  /// In the syntax of TLA+.
  std::string text() const;
  bool operator==(const Value&) const = default;

 private:
  friend struct Access;
  explicit Value(uint64_t word) : word_(word) {}
  Value at(int64_t key) const;

  uint64_t word_;
};

/// A value for each variable.
class State {
 public:
  Value operator[](std::string_view variable) const;
  /// `x = 1, y = 2`, in the model's notation.
  std::string text() const;
  size_t hash() const;
  bool operator==(const State&) const = default;

 private:
  friend struct Access;
  State(const TransitionSystem& system, Value values) : system_(&system), values_(values) {}

  const TransitionSystem* system_;
  Value values_;
};

/// An action, and the state that it leads to.
struct Step {
  std::string action;  ///< Without its arguments. "Init" or "Next" where the model names none.
  std::vector<Value> arguments;
  State state;
};

struct CheckOptions {
  unsigned workers = 0;                     ///< 0 for one on each core.
  std::optional<bool> check_deadlock = {};  ///< In place of what the configuration says.
};

/// As in the JSON result of `fairway check`.
struct CheckResult {
  std::string verdict;
  std::string violated;
  uint64_t distinct = 0;
  uint64_t depth = 0;
  std::vector<Step> trace;
  std::optional<size_t> loop;
  std::string report;  ///< The warnings and the result, as `fairway check` prints them.

  bool ok() const { return verdict == "ok"; }
};

class Model {
 public:
  /// For the code that fairway_add_model generates.
  explicit Model(const TransitionSystem& system) : system_(&system) {}

  std::string_view name() const;
  std::vector<std::string> variables() const;
  std::vector<std::string> invariants() const;

  /// Each once. These two also give states outside the configuration's constraints.
  std::vector<State> initial_states() const;
  /// Each action with each of its results once, also where it changes nothing.
  std::vector<Step> successors(const State& state) const;

  bool holds(std::string_view invariant, const State& state) const;
  /// Whether every CONSTRAINT holds.
  bool is_within_bounds(const State& state) const;

  /// Breadth-first, calls `visit` for each initial state and each step within the bounds, with a shortest path from an
  /// initial state that ends in it. Ends early, and gives false, once `visit` does.
  bool for_each_transition(const std::function<bool(std::span<const Step> path)>& visit) const;

  /// Checks all that the configuration asks for. A failure of the model is a verdict here, and no exception.
  CheckResult check(const CheckOptions& options = {}) const;

 private:
  const TransitionSystem* system_;
};

}  // namespace fairway::api

template <>
struct std::hash<fairway::api::State> {
  size_t operator()(const fairway::api::State& state) const { return state.hash(); }
};
