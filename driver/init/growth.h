// Finds the numbers and collections in a model's state that keep growing, by random walks.
#pragma once

#include <atomic>
#include <string>
#include <vector>

#include "ir/expr.h"
#include "runtime/storage/rows.h"
#include "runtime/transition_system.h"

namespace fairway::driver {

/// A number, or the size of a collection, at one place in the state: in one field of all messages, say.
struct Measure {
  enum class Kind { kNumber, kLength, kCardinality };

  Kind kind;
  /// A Dafny predicate that bounds it is this text and then the limit.
  std::string before;
  int64_t initial = 0;  ///< The largest magnitude in an initial state.
  /// The magnitudes above that, ascending.
  std::vector<int64_t> reached = {};
  bool keeps_growing = false;
  /// A number below the size of some collection of an initial state. The name of a host may be slow to turn up.
  bool may_be_index = false;

  /// The limit that leaves room for so many increases.
  int64_t limit(size_t room) const;
};

struct Growth {
  std::vector<Measure> measures;
  /// A sequence of datatypes to which every step appends one, or empty.
  std::string history;
  /// For each collection in an open constant whose size varies, a predicate that allows only the least.
  std::vector<std::string> constant_sizes;
};

Value field_of(Value record, Value key);

/// Some of the steps within the constraints, or of the initial states if `from` is null. None after an error, which is
/// left for the search to find, or once the fuel is used up.
std::vector<Row> steps_from(const TransitionSystem& system, const Row* from);

/// `variables` are the system's, with their types. `prefix` stands before their names in a Dafny expression, but for
/// `constants`. The walks respect constraints, and give up when the system is out of fuel, or at `stop`.
Growth find_growth(const TransitionSystem& system, const std::vector<const ir::Local*>& variables,
                   const std::vector<std::string>& constants, const std::string& prefix, const std::atomic<bool>& stop);

}  // namespace fairway::driver
