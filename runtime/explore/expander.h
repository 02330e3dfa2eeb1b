// Everything that one worker evaluates of the model: successors, constraints, keys, atoms and checks.
//
// It follows TLC. A state outside a constraint is checked, but neither counted nor expanded. A state is deadlocked only
// if Next gives no successor at all.
#pragma once

#include <functional>
#include <optional>

#include "runtime/explore/labeller.h"
#include "runtime/explore/options.h"
#include "runtime/explore/slice.h"
#include "runtime/keys/state_keys.h"

namespace fairway {

class alignas(kCacheLine) Expander {
 public:
  /// `graph` is null unless liveness is checked.
  Expander(const TransitionSystem& system, const SearchOptions& options, const std::optional<SymmetryGroup>& group,
           StateGraph* graph);

  const StateKeys& keys() const { return keys_; }
  StateKeys& keys() { return keys_; }
  bool checks_states() const { return checks_states_; }

  // Each adds the states that it accepts, and any fault, to the slice.
  void add_initial(const Word* state, Slice& slice);
  void expand(StateId number, const Word* state, Slice& slice);
  void check_new_state(Link parent, const Word* state, Slice& slice);
  /// One that another rank, or an earlier run, has accepted.
  void add_admitted(const Word* state, Slice& slice);
  /// Called before anything is evaluated on a successor, with the number of the state's successors before it, and of
  /// the rows that the slice has accepted so far. Not called where nothing is evaluated on successors.
  using StepHook = std::function<void(size_t earlier, size_t accepted)>;
  void before_each_step(StepHook hook) { before_step_ = std::move(hook); }
  /// Of the states that are expanded from now on; the initial states are level 1.
  void set_level(uint64_t level) { level_ = level; }

 private:
  /// The step being looked at. An initial state has no `from`, and a state's own checks have no `to`.
  struct Step {
    StateId source;
    const Word* from;
    const Word* to;
    uint32_t holder = 0;
  };

  template <class Work>
  bool guarded(const Step& step, Slice& slice, Work&& work);
  void record(Verdict verdict, const Step& step, Slice& slice, const EvalError* error = nullptr);
  Fault fault_at(const Step& step, Verdict verdict, const EvalError* error) const;
  bool satisfies(const Check& check, Culprit::Kind kind, const Step& step);
  /// Whether to check more of this step.
  bool require(List<Check> checks, Verdict verdict, Culprit::Kind kind, const Step& step, Slice& slice);
  bool holds(List<Check> checks, Culprit::Kind kind, const Step& step);

  void drop_stuttering(const Word* state, size_t first_word, Slice& slice) const;
  void filter_successors(StateId number, const Word* state, size_t first_word, Slice& slice);
  bool admit(const Step& step, Slice& slice);
  void check_state(const Step& step, Slice& slice);
  void add_key(const Word* state, Slice& slice);

  const TransitionSystem& system_;
  const ModelInfo& info_;
  size_t width_;
  bool check_deadlock_;
  bool continues_;
  uint64_t seed_;
  uint64_t level_ = 0;
  StateKeys keys_;
  std::optional<Labeller> labeller_;
  bool checks_states_;
  bool evaluates_steps_;  ///< Whether a repeated successor costs enough to be worth finding.
  bool sees_stuttering_;  ///< Whether a constraint, the VIEW or a check can tell that a step changed nothing.
  bool filters_;          ///< Whether anything is evaluated on a successor before it is stored.
  RowSet successors_seen_;
  StepHook before_step_;

  // What is being evaluated.
  Culprit culprit_;
  const Check* check_ = nullptr;
};

}  // namespace fairway
