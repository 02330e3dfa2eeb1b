// What makes two states count as one: the key is the state itself, its least image under SYMMETRY, or the VIEW of that.
#pragma once

#include <optional>
#include <vector>

#include "runtime/keys/symmetry.h"
#include "runtime/transition_system.h"

namespace fairway {

/// The group to reduce by. None if the model has no SYMMETRY, or has properties for which the reduction is unsound.
std::optional<SymmetryGroup> usable_symmetry(const TransitionSystem& system);

/// Each thread needs its own.
class StateKeys {
 public:
  enum class Form {
    kExact,
    kFingerprint,  ///< A hash of the exact key.
    kUnused,       ///< No state is looked up, so VIEW need not be evaluated.
  };

  StateKeys(const TransitionSystem& system, const std::optional<SymmetryGroup>& group, Form form = Form::kExact);

  /// Whether each state is its own key.
  bool trivial() const { return view_ == kNoQuery && !canonicaliser_ && !hashes_; }
  size_t width() const { return view_ == kNoQuery && !hashes_ ? system_.width() : 1; }

  /// Valid until the next call, and while the state is.
  const Word* key_of(const Word* state);

 private:
  const TransitionSystem& system_;
  Query view_;
  bool hashes_;
  std::optional<Canonicaliser> canonicaliser_;
  std::vector<Value> variables_;
  Row least_;
  Word short_key_ = 0;
};

}  // namespace fairway
