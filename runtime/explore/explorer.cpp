#include "runtime/explore/explorer.h"

#include <algorithm>
#include <cstdlib>

#include "runtime/library/run.h"
#include "runtime/support/assertion.h"
#include "runtime/support/number_text.h"
#include "runtime/values/context.h"

namespace fairway {
namespace {

// The rounds of initial states are the same for any number of workers, so the search can end after the first that has
// a fault, and need not list what may be billions.
constexpr size_t kInitialRoundWords = size_t{1} << 17;

constexpr size_t kStatesPerTransfer = size_t{1} << 14;

struct ListingEnded {};

std::shared_ptr<StateGraph> graph_for(const TemporalInfo& temporal) {
  return temporal.needs_graph() ? std::make_shared<StateGraph>(temporal.atoms.size()) : nullptr;
}

// Not /tmp, which is often memory itself.
std::string temporary_folder(const SearchOptions& options) {
  if (!options.spill_folder.empty()) return options.spill_folder;
  const char* named = std::getenv("TMPDIR");
  return named != nullptr && *named != '\0' ? named : !options.checkpoint.empty() ? options.checkpoint : "/var/tmp";
}

}  // namespace

/// Takes the states that Init gives, and runs a round whenever it is full.
class Explorer::InitialStates final : public Successors {
 public:
  InitialStates(Explorer& explorer, const std::function<bool()>& gives_up)
      : explorer_(explorer),
        gives_up_(gives_up),
        capacity_((kInitialRoundWords / explorer.width_ + 1) * explorer.width_),
        words_(capacity_) {
    next_ = words_.data();
    end_ = next_ + capacity_;
  }

  void make_room() override {
    flush();
    if (gives_up_()) throw ListingEnded();
  }

  void flush() {
    const ArenaScope temporaries;
    // Init is still running on this thread, and must not see what the checks do to these.
    const uint64_t cut_by_init = context.cut_by_assume;
    const SearchPoint of_init = search_point;
    explorer_.add_initial_round(words_.data(), static_cast<size_t>(next_ - words_.data()) / explorer_.width_);
    context.cut_by_assume = cut_by_init;
    search_point = of_init;
    if (explorer_.has_fault()) throw ListingEnded();
    next_ = words_.data();
  }

 private:
  Explorer& explorer_;
  const std::function<bool()>& gives_up_;
  size_t capacity_;
  PageArray<Word> words_;
};

Explorer::Explorer(const TransitionSystem& system, const SearchOptions& options,
                   const std::optional<SymmetryGroup>& group, WorkerPool& pool, Monitor& monitor, Peers& peers,
                   const Explorer* predecessor)
    : system_(system),
      options_(options),
      width_(system.width()),
      pool_(pool),
      monitor_(monitor),
      peers_(peers),
      graph_(predecessor != nullptr ? predecessor->graph_ : graph_for(system.info().temporal)),
      round_(system, options, group, graph_.get(), pool, monitor),
      store_({.width = width_,
              .key_width = round_.keys().width(),
              .keyed = !round_.keys().trivial(),
              .states_on_disk = options.fingerprints,
              .has_ranks = peers.size() > 1,
              .may_spill = !graph_,
              .folder = temporary_folder(options)},
             pool, monitor),
      earlier_steps_(system.info().actions.size()),
      pace_(pool.size(), options.faster_system && predecessor == nullptr) {}

void Explorer::add_initial_states(const std::function<bool()>& gives_up) {
  const ArenaScope temporaries;
  const uint64_t cut_before = context.cut_by_assume;
  InitialStates states(*this, gives_up);
  try {
    set_search_point(options_.seed.value_or(0), kNoState, 0);
    system_.initial(states);
    states.flush();
    has_all_initial_states_ = true;
  } catch (const EvalError& error) {
    found_.fault = Fault{.verdict = verdict_of(error), .culprit = {Culprit::Kind::kInit}, .error = error};
  } catch (const ListingEnded&) {
    return settle();
  }
  if (peers_.rank() == 0) now_.tally.cut_by_assume += context.cut_by_assume - cut_before;
  settle();
  position_.initial_states = now_.initial_states = now_.states;
  if (graph_) graph_->initial_states = store_.size();
}

void Explorer::add_initial_round(const Word* states, size_t count) {
  peers_.attempt([&] {
    round_.admit_initial(states, count);
    take_findings();
    // Every process lists all initial states, and only one may count them.
    if (peers_.rank() != 0) now_.tally = {};
    peers_.keep_own(round_);
    round_.store(store_, Round::Checks::kRun);
    take_findings();
  });
  update_totals();
}

void Explorer::restore_states(const Word* states, const std::vector<Link>& parents) {
  store_.trust_candidates(true);
  const auto restore = [&](auto begin, auto end) {
    round_.take_in(states + static_cast<size_t>(begin - parents.begin()) * width_, {begin, end});
    round_.store(store_, Round::Checks::kSkip);
    restored_ += static_cast<size_t>(end - begin);
  };
  if (!system_.info().view_may_read_level()) return restore(parents.begin(), parents.end());

  // A level begins with the first state whose parent is in the level before.
  const auto begins_level = [&](Link parent) {
    return parent.state != kNoState && parent.state >= restored_level_start_;
  };
  for (auto begin = parents.begin(); begin != parents.end();) {
    if (begins_level(*begin)) {
      restored_level_start_ = restored_;
      round_.set_level(++now_.levels);
    }
    const auto end = std::find_if(begin + 1, parents.end(), begins_level);
    restore(std::exchange(begin, end), end);
  }
}

void Explorer::restore_position(const Position& position) {
  peers_.attempt([&] {
    store_.settle();
    store_.trust_candidates(false);
    if (store_.size() != position.states)
      throw Refused{"some states of the checkpoint count as one in this search, so it cannot go on from there"};
  });
  now_ = position;
  round_.set_level(now_.levels);
  has_all_initial_states_ = true;
  if (graph_) graph_->initial_states = position.initial_states;
  update_totals();
}

void Explorer::take_over(const Explorer& predecessor) {
  const TransitionSystem& source = predecessor.system_;
  const auto convert = [&](const Word* from, Word* to, std::vector<Value>& values) {
    const ArenaScope temporaries;
    values.resize(system_.info().variables.size());
    source.decode(from, values.data());
    system_.encode(values.data(), to);
  };
  const QuietScope quiet;
  Row buffer;
  Row rows;
  for (size_t first = 0; first < predecessor.store_.size(); first += kStatesPerTransfer) {
    monitor_.throw_if_stopped();
    const size_t count = std::min(kStatesPerTransfer, predecessor.store_.size() - first);
    const Word* states = predecessor.store_.states(first, count, buffer);
    rows.resize(count * width_);
    pool_.run(pool_.size(), [&](size_t task, size_t /*worker*/) {
      std::vector<Value> values;
      for (size_t i = count * task / pool_.size(); i < count * (task + 1) / pool_.size(); ++i)
        convert(states + i * source.width(), &rows[i * width_], values);
    });
    restore_states(rows.data(), predecessor.store_.parents(first, count));
  }

  found_ = predecessor.found_;
  found_.for_each_fault([&](Fault& fault) {
    if (!fault.successor.empty()) fault.successor = row_of(system_, values_of(source, fault.successor.data()));
  });
  earlier_steps_ = predecessor.steps_by_action();
  position_ = predecessor.position_;
  restore_position(predecessor.now_);
}

void Explorer::expand_round() {
  if (is_between_levels()) {
    now_.level_end = store_.size();
    round_.set_level(++now_.levels);
  }
  const Pace::Plan plan = pace_.plan(now_.level_end - now_.expanded);
  size_t words = 0;
  peers_.attempt([&] {
    const Word* frontier = plan.states > 0 ? store_.states(now_.expanded, plan.states, frontier_) : nullptr;
    words = round_.expand(static_cast<StateId>(now_.expanded), frontier, plan);
    take_findings(/*of_own_states=*/true);
  });
  peers_.swap_successors(round_);
  peers_.attempt([&] {
    round_.store(store_, Round::Checks::kRun);
    take_findings();
    now_.expanded += plan.states;
  });
  const double start = seconds_;
  update_totals();
  if (plan.states > 0) pace_.learn(plan, words, seconds_ - start);
  if (is_between_levels() && totals_.candidates > 0) settle();
}

void Explorer::take_findings(bool of_own_states) {
  Findings findings = round_.take_findings();
  if (of_own_states && findings.fault) findings.fault->holder = peers_.rank();
  now_.tally.add(std::exchange(findings.tally, {}));
  found_.take(findings);
}

void Explorer::settle() {
  peers_.attempt([&] { store_.settle(); });
  update_totals();
}

void Explorer::update_totals() {
  now_.states = store_.size();
  seconds_ = monitor_.seconds();
  Totals totals = {now_.states,         store_.candidates(), now_.expanded, now_.level_end, found_.fault ? 1U : 0U,
                   peers_.bytes_sent(), now_.tally};
  peers_.sum({&totals.states, sizeof totals / sizeof(uint64_t)});
  totals_ = totals;
  FAIRWAY_ASSERT(now_.expanded <= now_.level_end && now_.level_end <= now_.states,
                 "the level that is being expanded lies within the stored states");
  FAIRWAY_ASSERT(!graph_ || graph_->edges.nodes() == now_.expanded, "the graph has the edges of each expanded state");
  if (has_all_initial_states_ && totals.candidates == 0 && totals.faults == 0 && found_.passed.empty())
    position_ = now_;

  const Progress now = progress();
  if (peers_.rank() == 0) monitor_.report(now);
  if (system_.info().depends_on_run || system_.info().sets_registers) {
    peers_.attempt([&] { publish_progress(now); });
    peers_.sum({});
  }
  if (totals.states > options_.state_limit && !has_fault()) {
    throw Interrupted{"it passed the limit of " + with_commas(options_.state_limit) + " states"};
  }
}

Progress Explorer::progress() const {
  return {.distinct = totals_.states,
          .generated = totals_.tally.generated,
          .depth = now_.levels + (totals_.states > totals_.level_end ? 1 : 0),
          .waiting = totals_.states - totals_.expanded,
          .seconds = seconds_,
          .initial = now_.initial_states};
}

std::vector<uint64_t> Explorer::steps_by_action() const {
  std::vector<uint64_t> steps = round_.steps_by_action();
  for (size_t action = 0; action < steps.size(); ++action) steps[action] += earlier_steps_[action];
  peers_.sum(steps);
  return steps;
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
    peers_.attempt([&] {
      if (holder != peers_.rank()) return;
      visit.state = state(visit.number);
      link = store_.parents(visit.number, 1).front();
    });
    peers_.sum({});
    peers_.broadcast(holder, visit.state, link);
    if (path.size() > now_.levels + 1)
      throw Refused{"the checkpoint is damaged: the links between its states form a cycle"};
  }
  std::ranges::reverse(path);
  return path;
}

}  // namespace fairway
