// A trace that an earlier run saved, perhaps of an earlier text of the model.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/values/value.h"

namespace fairway {

struct SavedTrace {
  struct Step {
    std::string action;  ///< As it was shown.
    /// For each variable of the present model, `as_saved` of its value, or kNothing if the trace lacks the variable.
    std::vector<Value> state;
  };

  std::vector<Step> steps;
  std::optional<size_t> loop;
};

/// What is left of a value once it is saved, interned: a model value is the string of its name, and an infinite set the
/// string of its text. Needs a ModelScope, as does the next.
Value as_saved(Value value);
/// The reverse, for messages: a string is taken for the model value of its name, if there is one.
Value as_likely_meant(Value saved);

}  // namespace fairway
