// A search that takes one state at a time from a queue, or from a stack. It is made for validating logs.
//
// A log leaves few choices, so there is nothing for a second worker to do; but where it leaves some open, the
// breadth-first search keeps all of them alive, and the depth-first one follows a single guess to the end. Specs ask
// whether the log was followed with a temporal property over TLCGet("queue"), which in TLC is the number of states that
// wait once a state's successors are stored. So here the atoms of a state are evaluated at that moment.
//
// It also serves any model that reads the counts, since they are exact only where each successor is stored before the
// next is looked at.
#pragma once

#include <deque>
#include <memory>

#include "runtime/explore/expander.h"
#include "runtime/explore/explored.h"

namespace fairway {

class SerialExplorer final : public Explored {
 public:
  SerialExplorer(const TransitionSystem& system, const SearchOptions& options, Monitor& monitor);
  ~SerialExplorer();

  // These throw Interrupted, and leave a whole search behind.
  void add_initial_states();
  void expand_next();
  /// Goes on with another engine for the same model.
  void move_to(const TransitionSystem& other);
  /// Numbers the states as Explored says, and builds the graph. Nothing may be expanded afterwards.
  void finish();

  const TransitionSystem& system() const;
  const std::optional<Fault>& fault() const { return found_.fault; }
  const std::vector<Fault>& passed() const { return found_.passed; }
  const Tally& tally() const { return found_.tally; }
  Progress progress() const;
  std::vector<uint64_t> steps_by_action() const;

  size_t size() const override { return nodes_.size(); }
  Row state(StateId number) const override;
  StateId parent(StateId number) const override { return nodes_[number].parent; }
  Path path_to(Link last) const override;
  bool exhausted() const override { return waiting_.empty(); }
  const StateGraph* graph() const override { return graph_.get(); }

 private:
  struct Engine;
  struct Node {
    StateId parent;
    uint32_t level;
    StateId found_as;  ///< Its number in the order of discovery, until finish() its only one.
  };

  /// For TLCGet, with so many successors of the state at hand that the tally lacks.
  void note_counts(uint64_t generated_here) const;
  /// Of the state at hand, or the initial states: the slice's rows before `end` that are not stored yet.
  void store_successors(size_t end);
  void label(StateId number, const Word* state, bool is_at_bound);

  const SearchOptions& options_;
  Monitor& monitor_;
  std::unique_ptr<StateGraph> graph_;
  Culprit culprit_;
  std::unique_ptr<Engine> engine_;

  std::vector<Node> nodes_;
  std::deque<StateId> waiting_;
  std::vector<StateId> expanded_;
  EdgeLists edges_;               ///< In the order of `expanded_`.
  std::vector<StateId> targets_;  ///< Of the steps from the state at hand.
  StateId at_hand_ = kNoState;
  bool is_at_hand_waiting_ = false;  ///< It leaves the queue only once its successors have been generated.
  uint64_t initial_states_ = 0;
  uint64_t depth_ = 0;
  Findings found_;
  std::vector<uint64_t> earlier_steps_;  ///< By action, on other engines.
};

}  // namespace fairway
