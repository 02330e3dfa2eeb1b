#include "runtime/explore/explorer.h"

#include <algorithm>
#include <cstdlib>

#include "runtime/library/circumstances.h"
#include "runtime/support/number_text.h"
#include "runtime/values/context.h"

namespace fairway {
namespace {

// The rounds of initial states are the same for any number of workers, so the search can end after the first that has
// a fault, and need not list what may be billions.
constexpr size_t kInitialRoundWords = size_t{1} << 17;
constexpr size_t kInitialSlices = 64;
constexpr size_t kFewStates = 16;

struct FaultFound {};

std::optional<StateGraph> graph_for(const TemporalInfo& temporal) {
  if (!temporal.needs_graph()) return std::nullopt;
  return std::optional<StateGraph>(std::in_place, temporal.atoms.size());
}

std::deque<Expander> make_expanders(size_t count, const TransitionSystem& system, const SearchOptions& options,
                                    const std::optional<SymmetryGroup>& group, std::optional<StateGraph>& graph) {
  std::deque<Expander> expanders;
  while (expanders.size() < count) expanders.emplace_back(system, options, group, graph ? &*graph : nullptr);
  return expanders;
}

// Not /tmp, which is often memory itself.
std::string temporary_folder(const SearchOptions& options) {
  const char* named = std::getenv("TMPDIR");
  return named != nullptr && *named != '\0' ? named : !options.checkpoint.empty() ? options.checkpoint : "/var/tmp";
}

template <class Visit>
void for_each_row(const Slice& slice, size_t width, const Visit& visit) {
  for (size_t word = 0, offset = 0; offset < slice.ends.size(); ++offset) {
    for (; word < slice.ends[offset]; word += width)
      visit(slice.rows.begin() + word, slice.first + static_cast<StateId>(offset));
  }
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
    // What the checks do to these depends on which worker runs them.
    const uint64_t cut_by_init = context.cut_by_assume;
    const Circumstances of_init = circumstances;
    explorer_.add_initial_round(words_.data(), static_cast<size_t>(next_ - words_.data()) / explorer_.width_);
    context.cut_by_assume = cut_by_init;
    circumstances = of_init;
    if (explorer_.has_fault()) throw FaultFound();
    next_ = words_.data();
  }

 private:
  Explorer& explorer_;
  size_t capacity_;
  PageArray<Word> words_;
};

Explorer::Explorer(const TransitionSystem& system, const SearchOptions& options, WorkerPool& pool, Monitor& monitor,
                   Team& team)
    : system_(system),
      options_(options),
      width_(system.width()),
      pool_(pool),
      monitor_(monitor),
      team_(team),
      group_(usable_symmetry(system)),
      graph_(graph_for(system.info().temporal)),
      expanders_(make_expanders(pool.size(), system, options, group_, graph_)),
      keyed_(!expanders_.front().keys().trivial()),
      store_({.width = width_,
              .key_width = expanders_.front().keys().width(),
              .keyed = keyed_,
              .states_on_disk = options.fingerprints,
              .has_ranks = team.size() > 1,
              .may_spill = !graph_,
              .folder = temporary_folder(options)},
             pool, monitor),
      exchange_(team.size() > 1 ? std::make_unique<Exchange>(system, group_, team) : nullptr),
      pace_(pool.size()) {}

// Every rank lists all of them, and keeps its own.
void Explorer::add_initial_states() {
  const ArenaScope temporaries;
  const uint64_t cut_before = context.cut_by_assume;
  InitialStates states(*this);
  try {
    situate(options_.seed.value_or(0), kNoState, 0);
    system_.initial(states);
    states.make_room();
    has_all_initial_states_ = true;
  } catch (const EvalError& error) {
    fault_ = Fault{.verdict = verdict_of(error), .culprit = {Culprit::Kind::kInit}, .error = error};
  } catch (const FaultFound&) {
    return settle();
  }
  if (team_.rank() == 0) now_.tally.cut_by_assume += context.cut_by_assume - cut_before;
  settle();
  position_.initial_states = now_.initial_states = position_.states;
  if (graph_) graph_->initial_states = store_.size();
}

void Explorer::add_initial_round(const Word* states, size_t count) {
  team_.attempt([&] {
    const size_t slices = count < kFewStates ? 1 : std::min(count, kInitialSlices);
    use_slices(slices);
    pool_.run(slices, [&](size_t task, size_t worker) {
      Slice& slice = slices_[task];
      slice.reset(kNoState);
      for (size_t index = count * task / slices; index < count * (task + 1) / slices; ++index) {
        monitor_.throw_if_stopped();
        expanders_[worker].add_initial(states + index * width_, slice);
      }
    });
    if (exchange_) {
      Row own;
      for (size_t task = 0; task < slices; ++task) {
        for (const Word* row = slices_[task].rows.begin(); row != slices_[task].rows.end(); row += width_) {
          if (holder_of(row) == team_.rank()) own.insert(own.end(), row, row + width_);
        }
        if (team_.rank() != 0) slices_[task].tally = {};
      }
      collect_findings();
      take_in(own.data(), std::vector<Link>(own.size() / width_));
    }
    store_round(true);
  });
  take_stock();
}

void Explorer::restore_states(const Word* states, const std::vector<Link>& parents) {
  store_.trust_candidates(true);
  take_in(states, parents);
  store_round(false);
}

void Explorer::restore_position(const Position& position) {
  team_.together([&] {
    store_.settle();
    store_.trust_candidates(false);
    if (store_.size() != position.states)
      throw Refused{"some states of the checkpoint count as one in this search, so it cannot go on from there"};
  });
  now_ = position;
  has_all_initial_states_ = true;
  if (graph_) graph_->initial_states = position.initial_states;
  take_stock();
}

void Explorer::expand_level() {
  if (totals_.expanded == totals_.level_end) {
    now_.level_end = store_.size();
    ++now_.levels;
  }
  for (Expander& expander : expanders_) expander.set_level(now_.levels);
  do {
    expand_round();
    if (totals_.saves_due > 0) {
      settle();
      save_();
      last_save_ = monitor_.seconds();
    }
  } while (totals_.expanded < totals_.level_end);
  if (totals_.candidates > 0) settle();
}

void Explorer::expand_round() {
  const Pace::Round round = pace_.plan(now_.level_end - now_.expanded);
  size_t words = 0;
  team_.attempt([&] { words = expand_slices(round); });
  if (exchange_) hand_over_successors();
  team_.attempt([&] {
    for (size_t task = 0; graph_ && task < batches_.size(); ++task) {
      slices_[task].first_edge = graph_->edges.extend(slices_[task].ends.size(), slices_[task].letters.size());
    }
    store_round(true);
    now_.expanded += round.states;
  });
  const double start = seconds_;
  take_stock();
  if (round.states > 0) pace_.learn(round, words, seconds_ - start);
}

// Gives the size of the successors.
size_t Explorer::expand_slices(Pace::Round round) {
  const Word* frontier = round.states > 0 ? store_.states(now_.expanded, round.states, frontier_) : nullptr;
  use_slices(round.slices);
  pool_.run(round.slices, [&](size_t task, size_t worker) {
    const auto boundary = [&](size_t slice) { return round.states * slice / round.slices; };
    Slice& slice = slices_[task];
    Expander& expander = expanders_[worker];
    slice.reset(static_cast<StateId>(now_.expanded + boundary(task)));
    const uint64_t cut_before = context.cut_by_assume;
    for (size_t index = boundary(task), end = boundary(task + 1); index < end; ++index) {
      monitor_.throw_if_stopped();
      expander.expand(static_cast<StateId>(now_.expanded + index), frontier + index * width_, slice);
    }
    slice.tally.cut_by_assume = context.cut_by_assume - cut_before;
    if (slice.fault) slice.fault->holder = static_cast<uint32_t>(team_.rank());
  });
  size_t words = 0;
  for (size_t task = 0; task < round.slices; ++task) words += slices_[task].rows.words();
  return words;
}

void Explorer::hand_over_successors() {
  team_.attempt([&] {
    collect_findings();
    for (size_t task = 0; task < batches_.size(); ++task) {
      for_each_row(slices_[task], width_, [&](const Word* row, StateId parent) { exchange_->post(row, parent); });
    }
  });
  const Exchange::Arrivals& arrivals = exchange_->deliver();
  team_.attempt([&] { take_in(arrivals.states.data(), arrivals.parents); });
}

// Fills the slices with states that have been admitted before.
void Explorer::take_in(const Word* states, const std::vector<Link>& parents) {
  const size_t slices = parents.size() < kFewStates * pool_.size() ? 1 : pool_.size();
  use_slices(slices);
  pool_.run(slices, [&](size_t task, size_t worker) {
    Slice& slice = slices_[task];
    slice.reset(kNoState);
    for (size_t index = parents.size() * task / slices; index < parents.size() * (task + 1) / slices; ++index) {
      expanders_[worker].add_admitted(states + index * width_, slice);
      slice.parents.push_back(parents[index]);
    }
  });
}

void Explorer::use_slices(size_t count) {
  while (slices_.size() < count)
    slices_.emplace_back(width_, monitor_).rows.count_actions(system_.info().actions.size());
  batches_.resize(count);
}

void Explorer::store_round(bool checks) {
  size_t candidates = 0;
  for (size_t task = 0; task < batches_.size(); ++task) {
    Slice& slice = slices_[task];
    slice.batch.keys = keyed_ ? slice.keys.data() : slice.rows.begin();
    slice.batch.count = slice.rows.words() / width_;
    batches_[task] = &slice.batch;
    candidates += slice.batch.count;
  }
  store_.make_room(candidates);

  VisitedSet& table = store_.table();
  table.open_round(batches_, pool_);
  pool_.run(batches_.size(), [&](size_t task, size_t /*worker*/) { table.insert(*batches_[task]); });
  table.count_winners(batches_);
  pool_.run(batches_.size(), [&](size_t task, size_t worker) {
    Slice& slice = slices_[task];
    table.commit(slice.batch);
    store_new_states(slice, checks && expanders_[worker].checks_states() ? &expanders_[worker] : nullptr);
    if (graph_ && slice.first != kNoState) store_edges(slice);
  });
  collect_findings();
}

void Explorer::store_new_states(Slice& slice, Expander* checker) {
  if (slice.batch.claims.empty()) return;
  StateId number = store_.table().number_of(slice.batch, slice.batch.claims.front().index);
  StateId offset = 0;
  for (const VisitedSet::Batch::Claim claim : slice.batch.claims) {
    const size_t word = claim.index * width_;
    while (offset < slice.ends.size() && slice.ends[offset] <= word) ++offset;
    const Link parent = slice.parents.empty() ? Link{slice.first + offset} : slice.parents[claim.index];
    store_.set(number++, slice.rows.begin() + word, parent);
    if (checker == nullptr) continue;
    monitor_.throw_if_stopped();
    checker->check_new_state(parent, slice.rows.begin() + word, slice);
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
      edges[edge] = {store_.table().number_of(slice.batch, row), slice.letters[edge]};
    }
    graph_->edges.set_end(number, slice.first_edge + edge);
  }
}

void Explorer::collect_findings() {
  for (size_t task = 0; task < batches_.size(); ++task) {
    Slice& slice = slices_[task];
    now_.tally.add(std::exchange(slice.tally, {}));
    if (slice.fault) keep_first(fault_, std::move(*slice.fault));
    slice.fault.reset();
  }
}

void Explorer::settle() {
  team_.attempt([&] { store_.settle(); });
  take_stock();
}

void Explorer::take_stock() {
  now_.states = store_.size();
  seconds_ = monitor_.seconds();
  const bool is_save_due = save_ && seconds_ - last_save_ >= options_.checkpoint_seconds;
  Totals totals = {now_.states,           store_.candidates(), now_.expanded,
                   now_.level_end,        fault_ ? 1U : 0U,    exchange_ ? exchange_->bytes_sent() : 0,
                   is_save_due ? 1U : 0U, now_.tally};
  team_.agree({&totals.states, sizeof totals / sizeof(uint64_t)});
  totals_ = totals;
  if (has_all_initial_states_ && totals.candidates == 0 && totals.faults == 0) position_ = now_;

  const Progress now = progress();
  if (team_.rank() == 0) monitor_.report(now);
  if (system_.info().depends_on_run) team_.together([&] { publish_progress(now); });
  if (totals.states > options_.state_limit && !has_fault()) {
    throw Interrupted{"it passed the limit of " + with_commas(options_.state_limit) + " states"};
  }
}

Progress Explorer::progress() const {
  return {.distinct = totals_.states,
          .generated = totals_.tally.generated,
          .depth = now_.levels + (totals_.states > totals_.level_end ? 1 : 0),
          .waiting = totals_.states - totals_.expanded,
          .seconds = seconds_};
}

std::vector<uint64_t> Explorer::steps_by_action() const {
  std::vector<uint64_t> steps(system_.info().actions.size());
  for (const Slice& slice : slices_) {
    for (size_t action = 0; action < steps.size(); ++action) steps[action] += slice.rows.steps_of(action);
  }
  team_.agree(steps);
  return steps;
}

std::optional<Fault> Explorer::first_fault(Path& path) {
  struct Claim {
    int length;  ///< Orders the faults by the length of their traces.
    Link last;
  };
  constexpr int kNoFault = 2;
  const std::vector<Claim> claims = team_.gather(
      fault_ ? Claim{fault_->successor.empty() ? 0 : 1, {fault_->state, fault_->holder}} : Claim{kNoFault, {}});
  const auto first = std::ranges::min_element(claims, {}, &Claim::length);
  team_.set_speaker(static_cast<size_t>(first - claims.begin()));
  path = path_to(first->last);
  return team_.speaks() ? fault_ : std::nullopt;
}

Row Explorer::state(StateId number) const {
  Row buffer;
  const Word* words = store_.states(number, 1, buffer);
  return {words, words + width_};
}

Path Explorer::path_to(Link last) const {
  Path path;
  for (Link link = last; link.state != kNoState;) {
    const size_t holder = link.holder;
    Visit& visit = path.emplace_back(Visit{link.state, {}});
    team_.together([&] {
      if (holder != team_.rank()) return;
      visit.state = state(visit.number);
      link = store_.parents(visit.number, 1).front();
    });
    if (exchange_) exchange_->broadcast(holder, visit.state, link);
    if (path.size() > now_.levels + 1)
      throw Refused{"the checkpoint is damaged: the links between its states form a cycle"};
  }
  std::ranges::reverse(path);
  return path;
}

}  // namespace fairway
