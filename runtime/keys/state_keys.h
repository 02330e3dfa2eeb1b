// What makes two states count as one: the key is the state or its VIEW, in its canonical form under SYMMETRY.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "runtime/keys/symmetry.h"
#include "runtime/transition_system.h"

namespace fairway {

class RowKeys;

/// The group to reduce by. None if the model has no SYMMETRY, or has properties for which the reduction is unsound.
std::optional<SymmetryGroup> usable_symmetry(const TransitionSystem& system);

/// Each thread needs its own.
class StateKeys {
 public:
  enum class Form {
    kExact,
    kFingerprint,  ///< A hash of the exact key.
    kPortable,     ///< Without a VIEW, a state; with one, an interned value. Any process finds the same.
    kUnused,       ///< No state is looked up, so VIEW need not be evaluated.
  };

  StateKeys(const TransitionSystem& system, const std::optional<SymmetryGroup>& group, Form form = Form::kExact);
  StateKeys(StateKeys&& other) noexcept;
  ~StateKeys();

  /// Whether each state is its own key.
  bool trivial() const { return view_ == kNoQuery && group_ == nullptr && !hashes_; }
  size_t width() const { return (view_ == kNoQuery || rows_) && !hashes_ ? system_.width() : 1; }

  /// Valid until the next call, and while the state is.
  const Word* key_of(const Word* state);
  /// Appends those of so many states.
  void add_keys(const Word* states, size_t count, Row& keys);

 private:
  const TransitionSystem& system_;
  Query view_;
  bool hashes_;
  std::unique_ptr<const SymmetryGroup> group_;
  std::unique_ptr<RowKeys> rows_;  ///< Null unless the keys can be computed on bits.
  Row least_;
  Word short_key_ = 0;
};

}  // namespace fairway
