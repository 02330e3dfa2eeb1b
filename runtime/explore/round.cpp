#include "runtime/explore/round.h"

#include <algorithm>

#include "runtime/explore/edges.h"
#include "runtime/support/assertion.h"
#include "runtime/values/context.h"

namespace fairway {
namespace {

constexpr size_t kInitialSlices = 64;
/// Fewer are not worth sharing out.
constexpr size_t kFewStates = 16;

}  // namespace

Round::Round(const TransitionSystem& system, const SearchOptions& options, const std::optional<SymmetryGroup>& group,
             StateGraph* graph, WorkerPool& pool, const Monitor& monitor)
    : width_(system.width()),
      actions_(system.info().actions.size()),
      graph_(graph),
      pool_(pool),
      monitor_(monitor),
      may_restore_repeats_(group && system.info().view != kNoQuery) {
  while (expanders_.size() < pool.size()) expanders_.emplace_back(system, options, group, graph);
  const typed::System* compiled = batched(system);
  for (size_t worker = 0; compiled != nullptr && worker < pool.size(); ++worker)
    batch_expanders_.emplace_back(*compiled, options, expanders_[worker].keys(), graph);
}

void Round::set_level(uint64_t level) {
  level_ = level;
  for (Expander& expander : expanders_) expander.set_level(level);
}

/// Splits the items evenly, and calls `fill(slice, worker, begin, end)` for each part.
template <class Fill>
void Round::fill_slices(size_t slices, size_t items, const Fill& fill) {
  while (slices_.size() < slices) slices_.emplace_back(width_, monitor_).rows.count_actions(actions_);
  bundles_.resize(slices);
  pool_.run(slices, [&](size_t task, size_t worker) {
    slices_[task].reset(kNoState);
    fill(slices_[task], worker, items * task / slices, items * (task + 1) / slices);
  });
  collect_findings();
}

void Round::admit_initial(const Word* states, size_t count) {
  const size_t slices = count < kFewStates ? 1 : std::min(count, kInitialSlices);
  fill_slices(slices, count, [&](Slice& slice, size_t worker, size_t begin, size_t end) {
    for (size_t index = begin; index < end; ++index) {
      monitor_.throw_if_stopped();
      expanders_[worker].add_initial(states + index * width_, slice);
    }
  });
}

size_t Round::expand(StateId first, const Word* frontier, Pace::Plan plan) {
  fill_slices(plan.slices, plan.states, [&](Slice& slice, size_t worker, size_t begin, size_t end) {
    slice.first = static_cast<StateId>(first + begin);
    const uint64_t cut_before = context.cut_by_assume;
    for (size_t index = begin; index < end;) {
      monitor_.throw_if_stopped();
      const size_t count = std::min(end - index, typed::kLanes);
      if (!batch_expanders_.empty() && batch_expanders_[worker].expand(static_cast<StateId>(first + index),
                                                                       frontier + index * width_, count, slice)) {
        index += count;
        continue;
      }
      for (const size_t stop = index + count; index < stop; ++index) {
        monitor_.throw_if_stopped();
        expanders_[worker].expand(static_cast<StateId>(first + index), frontier + index * width_, slice);
      }
    }
    slice.findings.tally.cut_by_assume = context.cut_by_assume - cut_before;
  });
  size_t words = 0;
  for (size_t task = 0; task < plan.slices; ++task) words += slices_[task].rows.words();
  return words;
}

void Round::take_in(const Word* states, const std::vector<Link>& parents) {
  const size_t slices = parents.size() < kFewStates * pool_.size() ? 1 : pool_.size();
  fill_slices(slices, parents.size(), [&](Slice& slice, size_t worker, size_t begin, size_t end) {
    for (size_t index = begin; index < end; ++index) {
      expanders_[worker].add_admitted(states + index * width_, slice);
      slice.parents.push_back(parents[index]);
    }
  });
}

// Under SYMMETRY with a VIEW, version 0.1.0 told some states apart that count as one now. Its checkpoints link states
// by their numbers, so each keeps its place, under a key that is neither a row nor a value.
void Round::keep_repeats_apart() {
  constexpr Word kNoKey = Value::tagged(Value::kBoolean, Word{1} << 30).word();
  const size_t width = keys().width();
  if (!restored_keys_) restored_keys_.emplace(width);
  for (size_t task = 0; task < bundles_.size(); ++task) {
    Row& all = slices_[task].keys;
    for (Word* key = all.data(); key != all.data() + all.size(); key += width) {
      while (!restored_keys_->insert(key).is_new) key[width - 1] = kNoKey + restored_keys_->size();
    }
  }
}

void Round::store(StateStore& store, Checks checks) {
  checks == Checks::kSkip&& may_restore_repeats_ ? keep_repeats_apart() : restored_keys_.reset();
  size_t candidates = 0;
  for (size_t task = 0; task < bundles_.size(); ++task) {
    Slice& slice = slices_[task];
    slice.bundle.keys = keys().trivial() ? slice.rows.begin() : slice.keys.data();
    slice.bundle.count = slice.rows.words() / width_;
    FAIRWAY_ASSERT(keys().trivial() || slice.keys.size() == slice.bundle.count * keys().width(),
                   "each candidate has one key");
    bundles_[task] = &slice.bundle;
    candidates += slice.bundle.count;
  }
  store.make_room(candidates);
  for (size_t task = 0; graph_ != nullptr && task < bundles_.size(); ++task) reserve_edges(slices_[task], *graph_);

  VisitedSet& table = store.table();
  table.open_round(bundles_, pool_);
  pool_.run(bundles_.size(), [&](size_t task, size_t /*worker*/) { table.insert(*bundles_[task]); });
  table.count_winners(bundles_);
  pool_.run(bundles_.size(), [&](size_t task, size_t worker) {
    Slice& slice = slices_[task];
    table.commit(slice.bundle);
    store_new_states(slice, store, worker, expanders_[worker].checks_states() ? checks : Checks::kSkip);
    if (graph_ != nullptr) write_edges(slice, width_, table, *graph_);
  });
  collect_findings();
}

void Round::store_new_states(Slice& slice, StateStore& store, size_t worker, Checks checks) {
  if (slice.bundle.claims.empty()) return;
  StateId number = store.table().number_of(slice.bundle, slice.bundle.claims.front().index);
  StateId offset = 0;
  bool have_passed = false;
  for (size_t i = 0; i < slice.bundle.claims.size(); ++i) {
    const VisitedSet::Bundle::Claim claim = slice.bundle.claims[i];
    if (checks == Checks::kRun && !batch_expanders_.empty() && i % typed::kLanes == 0) {
      monitor_.throw_if_stopped();
      have_passed = batch_expanders_[worker].all_pass(slice, i);
    }
    FAIRWAY_ASSERT(number == store.table().number_of(slice.bundle, claim.index),
                   "the new states of a slice have consecutive numbers");
    const size_t word = claim.index * width_;
    while (offset < slice.ends.size() && slice.ends[offset] <= word) ++offset;
    const Link parent = slice.parents.empty() ? Link{slice.first + offset} : slice.parents[claim.index];
    store.set(number++, slice.rows.begin() + word, parent);
    if (checks == Checks::kSkip || have_passed) continue;
    monitor_.throw_if_stopped();
    expanders_[worker].check_new_state(parent, slice.rows.begin() + word, slice);
  }
}

void Round::collect_findings() {
  for (size_t task = 0; task < bundles_.size(); ++task) findings_.take(slices_[task].findings);
}

std::vector<uint64_t> Round::steps_by_action() const {
  std::vector<uint64_t> steps(actions_);
  for (const Slice& slice : slices_) {
    for (size_t action = 0; action < actions_; ++action) steps[action] += slice.rows.steps_of(action);
  }
  return steps;
}

}  // namespace fairway
