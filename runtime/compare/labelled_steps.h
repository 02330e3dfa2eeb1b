// The successors of one state, each with the action that gave it, cheaply enough to ask for in every state.
#pragma once

#include <string>
#include <vector>

#include "runtime/transition_system.h"

namespace fairway::comparing {

/// Stands for an action's name, whatever its arguments. Only the object that gave it can read it.
using Label = uint32_t;

class LabelledSteps final : public Successors {
 public:
  explicit LabelledSteps(const TransitionSystem& system);

  /// The initial states, if `from` is null.
  void collect(const Word* from);

  size_t size() const { return count_; }
  const Word* state(size_t index) const { return words_.data() + index * width_; }
  Label label(size_t index) const { return labels_[index]; }
  const std::string& name(Label label) const { return names_[label]; }

 private:
  void make_room() override;
  void enter(uint32_t action, List<Value> arguments) override;
  void leave() override;
  void label_new_states() {
    for (; state(count_) != next_; ++count_) labels_[count_] = current_;
  }
  Label label_of_step(uint32_t action, Value step);

  const TransitionSystem& system_;
  const ModelInfo& info_;
  size_t width_;
  std::vector<Word> words_;
  std::vector<Label> labels_;
  size_t count_ = 0;  ///< The states that have their label.
  Label current_ = 0;
  std::vector<Label> outer_;  ///< The actions that the current one was entered from.

  /// The actions, then the steps that no action names, then `constructors_`.
  std::vector<std::string> names_;
  std::vector<Value> constructors_;  ///< Those met so far of steps that are named by a value.
  std::vector<Value> tag_keys_;      ///< By action: the field of such a value that holds its constructor.
};

}  // namespace fairway::comparing
