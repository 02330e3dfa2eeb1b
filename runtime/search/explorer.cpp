#include "runtime/search/explorer.h"

#include <algorithm>

#include "runtime/report/text.h"
#include "runtime/values/context.h"

namespace fairway {
namespace {

// The rounds of initial states are the same for any number of workers, so the search can end after the first that has
// a fault, and need not list what may be billions.
constexpr size_t kInitialRoundWords = size_t{1} << 17;
constexpr size_t kInitialSlices = 64;
constexpr size_t kFewInitialStates = 16;

struct FaultFound {};

std::optional<StateGraph> graph_for(const TemporalInfo& temporal) {
  if (!temporal.needs_graph()) return std::nullopt;
  return std::optional<StateGraph>(std::in_place, temporal.atoms.size());
}

std::deque<Expander> make_expanders(size_t count, const TransitionSystem& system, const SearchOptions& options,
                                    const std::optional<SymmetryGroup>& group, std::optional<StateGraph>& graph) {
  const bool check_deadlock = options.check_deadlock.value_or(system.info().check_deadlock);
  std::deque<Expander> expanders;
  while (expanders.size() < count) expanders.emplace_back(system, group, graph ? &*graph : nullptr, check_deadlock);
  return expanders;
}

}  // namespace

class Explorer::InitialStates final : public Successors {
 public:
  explicit InitialStates(Explorer& explorer)
      : explorer_(explorer),
        capacity_((kInitialRoundWords / explorer.width_ + 1) * explorer.width_),
        words_(capacity_) {
    next_ = words_.data();
    end_ = next_ + capacity_;
  }

  void make_room() override {
    const ArenaScope temporaries;
    const uint64_t cut_by_init = context.cut_by_assume;  // What the checks add to it depends on who runs them.
    explorer_.add_initial_round(words_.data(), static_cast<size_t>(next_ - words_.data()) / explorer_.width_);
    context.cut_by_assume = cut_by_init;
    if (explorer_.fault_) throw FaultFound();
    next_ = words_.data();
  }

 private:
  Explorer& explorer_;
  size_t capacity_;
  PageArray<Word> words_;
};

Explorer::Explorer(const TransitionSystem& system, const SearchOptions& options, WorkerPool& pool, Monitor& monitor)
    : system_(system),
      width_(system.width()),
      state_limit_(options.state_limit),
      pool_(pool),
      monitor_(monitor),
      group_(usable_symmetry(system)),
      graph_(graph_for(system.info().temporal)),
      expanders_(make_expanders(pool.size(), system, options, group_, graph_)),
      keyed_(!expanders_.front().keys().trivial()),
      visited_(expanders_.front().keys().width()),
      pace_(pool.size()) {}

void Explorer::add_initial_states() {
  const ArenaScope temporaries;
  const uint64_t cut_before = context.cut_by_assume;
  InitialStates states(*this);
  try {
    system_.initial(states);
    states.make_room();
  } catch (const EvalError& error) {
    fault_ = Fault{.verdict = verdict_of(error), .culprit = {Culprit::Kind::kInit}, .error = error};
  } catch (const FaultFound&) {
    return;
  }
  tally_.cut_by_assume += context.cut_by_assume - cut_before;
  if (graph_) graph_->initial_states = visited_.size();
}

void Explorer::add_initial_round(const Word* states, size_t count) {
  const size_t slices = count < kFewInitialStates ? 1 : std::min(count, kInitialSlices);
  use_slices(slices);
  pool_.run(slices, [&](size_t task, size_t worker) {
    Slice& slice = slices_[task];
    slice.reset(kNoState);
    for (size_t index = count * task / slices; index < count * (task + 1) / slices; ++index) {
      monitor_.throw_if_stopped();
      expanders_[worker].add_initial(states + index * width_, slice);
    }
  });
  store_round();
  finish_round();
}

void Explorer::expand_level() {
  level_end_ = visited_.size();
  ++levels_expanded_;
  while (expanded_ < level_end_) expand_round(pace_.plan(level_end_ - expanded_));
}

void Explorer::expand_round(Pace::Round round) {
  use_slices(round.slices);
  pool_.run(round.slices, [&](size_t task, size_t worker) {
    const auto boundary = [&](size_t slice) {
      return static_cast<StateId>(expanded_ + round.states * slice / round.slices);
    };
    Slice& slice = slices_[task];
    Expander& expander = expanders_[worker];
    slice.reset(boundary(task));
    const uint64_t cut_before = context.cut_by_assume;
    for (StateId number = slice.first, end = boundary(task + 1); number < end; ++number) {
      monitor_.throw_if_stopped();
      expander.expand(number, state(number), slice);
    }
    slice.tally.cut_by_assume = context.cut_by_assume - cut_before;
  });
  if (graph_) make_room_for_edges();
  store_round();
  expanded_ += round.states;

  size_t words = 0;
  for (const VisitedSet::Batch* batch : batches_) words += batch->count * width_;
  const double start = round_start_;
  finish_round();
  pace_.learn(round, words, round_start_ - start);
}

void Explorer::use_slices(size_t count) {
  while (slices_.size() < count) slices_.emplace_back(width_, monitor_);
  batches_.resize(count);
}

void Explorer::store_round() {
  size_t candidates = 0;
  for (size_t task = 0; task < batches_.size(); ++task) {
    Slice& slice = slices_[task];
    slice.batch.keys = keyed_ ? slice.keys.data() : slice.rows.begin();
    slice.batch.count = slice.rows.words() / width_;
    batches_[task] = &slice.batch;
    candidates += slice.batch.count;
  }
  parents_.reserve(visited_.size() + candidates);
  if (keyed_) states_.reserve((visited_.size() + candidates) * width_);

  visited_.open_round(batches_, pool_);
  pool_.run(batches_.size(), [&](size_t task, size_t /*worker*/) { visited_.insert(*batches_[task]); });
  visited_.count_winners(batches_);
  pool_.run(batches_.size(), [&](size_t task, size_t worker) {
    Slice& slice = slices_[task];
    visited_.commit(slice.batch);
    store_new_states(slice, expanders_[worker]);
    if (graph_ && slice.first != kNoState) store_edges(slice);
  });
}

void Explorer::store_new_states(Slice& slice, Expander& expander) {
  if (slice.batch.claims.empty()) return;
  StateId number = visited_.number_of(slice.batch, slice.batch.claims.front().index);
  StateId offset = 0;
  for (const VisitedSet::Batch::Claim claim : slice.batch.claims) {
    const size_t word = claim.index * width_;
    while (offset < slice.ends.size() && slice.ends[offset] <= word) ++offset;
    parents_[number] = slice.first + offset;
    if (keyed_) copy_row(slice.rows.begin() + word, &states_[number * width_], width_);
    if (expander.checks_states()) {
      monitor_.throw_if_stopped();
      expander.check_new_state(parents_[number], slice.rows.begin() + word, slice);
    }
    ++number;
  }
}

void Explorer::make_room_for_edges() {
  for (size_t task = 0; task < batches_.size(); ++task) {
    Slice& slice = slices_[task];
    slice.first_edge = graph_->edges.extend(slice.ends.size(), slice.letters.size());
  }
}

void Explorer::store_edges(const Slice& slice) {
  Edge* const edges = graph_->edges.data() + slice.first_edge;
  size_t edge = 0;
  size_t row = 0;
  for (StateId offset = 0; offset < slice.ends.size(); ++offset) {
    const StateId number = slice.first + offset;
    edges[edge] = {number, slice.letters[edge]};
    for (++edge; row * width_ < slice.ends[offset]; ++row, ++edge) {
      edges[edge] = {visited_.number_of(slice.batch, row), slice.letters[edge]};
    }
    graph_->edges.set_end(number, slice.first_edge + edge);
  }
}

void Explorer::finish_round() {
  for (size_t task = 0; task < batches_.size(); ++task) {
    Slice& slice = slices_[task];
    tally_.add(slice.tally);
    if (slice.fault) keep_first(fault_, std::move(*slice.fault));
  }
  const Progress now = progress();
  round_start_ = now.seconds;
  monitor_.report(now);
  if (visited_.size() > state_limit_ && !fault_) {
    throw Interrupted{"it passed the limit of " + with_commas(state_limit_) + " states"};
  }
}

Progress Explorer::progress() const {
  return {.distinct = visited_.size(),
          .generated = tally_.generated,
          .depth = levels_expanded_ + (visited_.size() > level_end_ ? 1 : 0),
          .waiting = visited_.size() - expanded_,
          .seconds = monitor_.seconds()};
}

const Word* Explorer::state(StateId number) const { return keyed_ ? &states_[number * width_] : visited_.key(number); }

std::vector<StateId> Explorer::path_to(StateId number) const {
  std::vector<StateId> path;
  for (; number != kNoState; number = parents_[number]) path.push_back(number);
  std::ranges::reverse(path);
  return path;
}

}  // namespace fairway
