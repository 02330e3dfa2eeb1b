// Walks the memo's trees for hundreds of states at once.
//
// Neighbours in a search have most of their cells in common, so they take few different ways through any one tree. A
// node is therefore visited once, with the set of the states that reach it. A test splits that set, by the columns of
// the bits that it reads:
//
//     lane             0 1 2 3 4 5
//     state[s1]        L F F L F F      state[s1]? ─ Leader ──── {0, 3}: no step
//     currentTerm[s1]  2 1 1 2 1 2                 └ Follower ── currentTerm[s1]? ─ 1 ── {1, 2, 4}: a step for each
//                                                                                 └ 2 ── {5}: not known yet
//
// Where a tree has no way yet, one of the states is given to the memo, which runs the code, and the others try again.
// A loop over messages visits each message once, with the states that have it.
#pragma once

#include "runtime/typed/memo/batch_results.h"
#include "runtime/typed/memo/machine.h"
#include "runtime/typed/rows/columns.h"

namespace fairway::typed {

/// The successors of a batch. Those of one state are in their order, but mixed with those of the others.
class BatchSteps final : public Successors {
 public:
  BatchSteps(size_t width, size_t actions) : width_(width), counts_(actions) { fired_ = counts_.data(); }

  size_t size() const { return added_; }
  const Word* rows() const { return rows_.data(); }
  /// For each row, the lane of the state that it follows.
  const uint16_t* sources() const { return sources_.data(); }
  /// By action.
  const std::vector<uint64_t>& counts() const { return counts_; }

 private:
  friend class BatchWalk;

  void clear();
  void make_room() override;

  size_t width_;
  std::vector<Word> rows_;
  std::vector<uint16_t> sources_;
  std::vector<uint64_t> counts_;
};

/// Its methods need a machine whose memo has begun, and throw what the memo throws.
class BatchWalk {
 public:
  /// `places` are the deferred variables of a state.
  BatchWalk(RowLayout& layout, size_t actions, const Value* places)
      : columns_(layout), places_(places), steps_(layout.width(), actions), tails_(layout) {}

  Columns& columns() { return columns_; }
  /// Of the lanes that are asked about, those in which the unit gives TRUE.
  Lanes where_true(Unit& unit, const Lanes& asked);
  const BatchSteps& steps(Unit& unit);

 private:
  struct Visit {
    Lanes lanes;
    const Node* node;  ///< Null where the tree has no way.
  };
  /// Ways that have parted often come to the same call, so they wait for each other.
  struct Waiting {
    Lanes lanes;
    Node node;
  };
  struct Call {
    Lanes lanes;
    const Item* item;
  };

  void begin();
  void load(size_t lane);
  template <class AtLeaf, class AtMiss>
  void walk(Unit& unit, const Lanes& lanes, const AtLeaf& at_leaf, const AtMiss& at_miss);
  void go_on(const Node& node, Word key, const Lanes& lanes);
  void split(const Node& test, Lanes lanes);

  void answer_calls(size_t first);
  BatchResults& results_of(Unit& unit);
  void complete(Unit& unit, BatchResults& results);
  template <class Take>
  void evaluate(Unit& unit, const Lanes& lanes, const Take& take);
  Word value_alone(Unit& unit, size_t lane);
  Lanes with_result(Unit& unit, const Lanes& lanes, Value result);
  Lanes with_witness(Family& family, const Lanes& lanes);

  void add_steps(Unit& unit, const Lanes& lanes);
  void add_steps_of_leaves(size_t first);
  void add_steps(const Item& item, const Lanes& lanes);
  void add_steps_of_each(Family& family, const Lanes& lanes);
  void add_states(const Item& item, const Lanes& lanes);
  template <class Run>
  void add_steps_alone(size_t lane, const Run& run);

  Columns columns_;
  const Value* places_;
  BatchSteps steps_;
  TailQueue tails_;
  Word stamp_ = 0;
  size_t loaded_ = kLanes;
  std::vector<Visit> visits_;
  size_t open_visits_ = 0;
  std::vector<Waiting> calls_;
  std::vector<Waiting> leaves_;
  std::vector<Call> step_calls_;
  std::vector<std::unique_ptr<BatchResults>> results_;
  size_t used_results_ = 0;
};

}  // namespace fairway::typed
