// Does what Expander does, for a batch of compiled code's states at once, as long as nothing unusual happens.
//
// At a violation, a deadlock, an error or an effect, it gives up and leaves the slice as it was. Expander then takes
// those states one by one, so only Expander has to know what to report, and in which order.
#pragma once

#include "runtime/explore/batch_labeller.h"
#include "runtime/explore/options.h"
#include "runtime/explore/recent_rows.h"
#include "runtime/explore/slice.h"
#include "runtime/keys/state_keys.h"

namespace fairway {

/// Null unless the system's states can be expanded in batches.
const typed::System* batched(const TransitionSystem& system);

class alignas(kCacheLine) BatchExpander {
 public:
  /// `graph` is null unless liveness is checked.
  BatchExpander(const typed::System& system, const SearchOptions& options, StateKeys& keys, StateGraph* graph);

  /// At most kLanes states. False if it gives up.
  bool expand(StateId first, const Word* states, size_t count, Slice& slice);
  /// Whether kLanes of the slice's new states, from this one on, surely pass every check.
  bool all_pass(const Slice& slice, size_t first);

 private:
  using Lanes = typed::Lanes;
  /// Work that keeps failing is tried ever more seldom.
  struct Patience {
    size_t failures = 0;
    size_t skips = 0;
  };

  template <class Work>
  static bool attempt(Patience& patience, const Work& work);
  bool add_successors(const Word* states, size_t count, Slice& slice);
  bool sort_steps(const typed::BatchSteps& steps, size_t count, Slice& slice);
  void drop_known(const Word* states, Word* rows);
  void drop_repeats(Word* rows);
  bool filter(const Word* states, Word* rows);
  bool admit(const Word* states, const Word* rows, const uint16_t* sources, size_t count, Lanes& kept, Lanes& cut);
  Lanes passing(List<Check> checks, Lanes lanes);
  bool pass(List<Check> checks, const Lanes& lanes) { return !(lanes - passing(checks, lanes)).any(); }

  const ModelInfo& info_;
  size_t width_;
  bool check_deadlock_;
  bool evaluates_steps_;
  bool has_step_queries_;
  bool has_queries_;
  StateKeys& keys_;
  typed::Batch batch_;
  std::optional<BatchLabeller> labeller_;
  Patience expanding_;
  Patience checking_;

  std::vector<uint16_t> sources_;  ///< For each successor that is left, the lane of its state.
  std::vector<uint32_t> places_;
  Row gathered_;
  RowSet successors_seen_;
  std::optional<RecentRows> recent_;  ///< None if it matters from which state a step comes.
  bool uses_recent_ = false;
  StateId expanded_ = 0;  ///< The recent rows come from states below this.
  Lanes at_bound_ = {};   ///< The states of which a constraint has cut a step.
  uint64_t cut_ = 0;
};

}  // namespace fairway
