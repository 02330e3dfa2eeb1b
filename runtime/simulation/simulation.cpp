#include "runtime/simulation/simulation.h"

#include <deque>
#include <mutex>

#include "runtime/explore/expander.h"
#include "runtime/explore/trace.h"
#include "runtime/library/deferrals.h"
#include "runtime/library/run.h"
#include "runtime/simulation/deferred_step.h"
#include "runtime/simulation/drawn_steps.h"
#include "runtime/simulation/fair_cycles.h"
#include "runtime/simulation/taken_actions.h"
#include "runtime/traces/shrink.h"
#include "runtime/values/search_point.h"

namespace fairway {
namespace {

constexpr size_t kStepsBetweenReports = 1024;

bool checks_liveness(const ModelInfo& info) {
  return !info.temporal.properties.empty() && !info.behaviour_depends_on_run;
}

/// How far a simulation has come, on whichever system.
struct Counts {
  std::atomic<uint64_t> next = 0;  ///< The number of the next behaviour.
  std::atomic<uint64_t> finished = 0;
  std::atomic<uint64_t> generated = 0;
  std::atomic<uint64_t> longest = 0;
};

class Simulator {
 public:
  Simulator(const TransitionSystem& system, const SearchOptions& options, unsigned workers, Monitor& monitor,
            Counts& counts)
      : system_(system),
        options_(options),
        limits_(*options.simulation),
        width_(system.width()),
        monitor_(monitor),
        counts_(counts),
        pool_(system, workers),
        initial_(width_, monitor_),
        end_(limits_.behaviours) {
    while (walkers_.size() < pool_.size()) walkers_.emplace_back(system, options, monitor_);
    if (checks_liveness(system.info())) cycles_.emplace(system, monitor);
  }

  void list_initial_states() {
    const ArenaScope temporaries;
    RowBuffer all(width_, monitor_);
    try {
      set_search_point(*options_.seed, kNoState, 0);
      system_.initial(all);
    } catch (const EvalError& error) {
      found_ = {Fault{.verdict = verdict_of(error), .culprit = {Culprit::Kind::kInit}, .error = error}};
      return;
    }
    const TrailScope trail([] { return std::vector<Value>(); },
                           [&](int64_t level) { return TakenActions().action_into(level, system_.info()); });
    Expander& expander = walkers_.front().expander;
    for (const Word* state = all.begin(); state != all.end() && !initial_.findings.fault; state += width_) {
      monitor_.throw_if_stopped();
      const size_t before = initial_.rows.words();
      expander.add_initial(state, initial_);
      if (initial_.rows.words() > before) expander.check_new_state({}, state, initial_);
    }
    counts_.generated = initial_.findings.tally.generated;
    if (initial_.findings.fault) found_ = {initial_.findings.fault};
  }

  void take_initial_states(const Simulator& other) {
    for (const Word* state = other.initial_.rows.begin(); state != other.initial_.rows.end(); state += other.width_)
      copy_row(row_of(system_, values_of(other.system_, state)).data(), initial_.rows.add(width_), width_);
  }

  /// Until a limit or a failure, or until `faster_system`, if it is set, gives one. That is then the result.
  const TransitionSystem* run(const std::function<const TransitionSystem*()>& faster_system) {
    if (found_ || initial_.rows.words() == 0) return nullptr;
    std::atomic<const TransitionSystem*> faster = nullptr;
    pool_.run(pool_.size(), [&](size_t task, size_t worker) {
      try {
        while (faster == nullptr && monitor_.seconds() < limits_.seconds) {
          const uint64_t index = counts_.next++;
          if (index >= end_) return;
          walk(index, walkers_[worker], task == 0);
          ++counts_.finished;
          report_progress(task == 0);
          if (task == 0 && faster_system) faster = faster_system();
        }
      } catch (...) {
        end_ = 0;
        throw;
      }
    });
    return found_ ? nullptr : faster.load();
  }

  void add_steps_by_action(std::vector<DrawnCount>& steps) const {
    for (const Walker& walker : walkers_)
      std::ranges::transform(steps, walker.drawn.steps_by_action(), steps.begin(), std::plus());
  }

  /// False if nothing failed.
  bool report(SearchResult& result) {
    result.generated = counts_.generated;
    result.depth = counts_.longest;
    result.behaviours = counts_.finished;
    result.initial = initial_.rows.words() / width_;
    if (!found_) return false;
    if (found_->fault) {
      report_fault(*found_->fault, std::move(found_->path), result);
    } else if (found_->part && cycles_) {
      cycles_->report(*found_->part, found_->property, limits_.shrinks, result);
    }
    result.depth = result.trace.size();
    return true;
  }

 private:
  struct Walker {
    Walker(const TransitionSystem& system, const SearchOptions& options, const Monitor& monitor)
        : drawn(system, options.simulation->checks_only_steps_taken),
          expander(options.simulation->draws_actions || system.info().reads_counts ? drawn : system, options,
                   std::nullopt, nullptr),
          slice(system.width(), monitor),
          part(system.width()),
          deferred(system, options, monitor) {
      if (system.info().reads_counts)
        expander.before_each_step(
            [this](size_t index, size_t) { actions.note(numbers.size(), drawn.action_at(index)); });
    }

    DrawnSteps drawn;
    Expander expander;
    Slice slice;
    Row states;
    std::vector<StateId> numbers;  ///< Random, for each state that was expanded. They seed the model's own choices.
    Subgraph part;                 ///< If liveness is checked.
    DeferredStep deferred;
    TakenActions actions;  ///< If the model may ask for them.
  };

  /// A fault at the end of a path, or a part of the graph that violates a temporal property.
  struct Found {
    std::optional<Fault> fault;
    Path path = {};
    std::optional<Subgraph> part = {};
    size_t property = 0;
  };

  Progress progress() const {
    return {.generated = counts_.generated,
            .depth = counts_.longest,
            .seconds = monitor_.seconds(),
            .initial = initial_.rows.words() / width_,
            .behaviours = counts_.finished,
            .simulating = true};
  }

  void report_progress(bool is_reporter) {
    if (is_reporter) monitor_.report(progress());
    if (system_.info().depends_on_run || system_.info().sets_registers) publish_progress(progress());
  }

  void walk(uint64_t index, Walker& walker, bool is_reporter) {
    Word random = mix(mix(*options_.seed, index), index);
    const auto pick = [&](const RowBuffer& rows) {
      return rows.begin() + next_random(random) % (rows.words() / width_) * width_;
    };
    auto& [drawn, expander, slice, states, numbers, part, deferred, actions] = walker;
    drawn.reseed(mix(random, index));
    actions.clear();
    const auto records_so_far = [&] {
      std::vector<Value> records;
      for (const Visit& visit : path_of(walker, walker.numbers.size()))
        records.push_back(state_record(system_.info(), values_of(system_, visit.state.data())));
      return records;
    };
    const TrailScope trail(
        records_so_far, [&](int64_t level) { return walker.actions.action_into(level, system_.info()); },
        [&](int64_t level) { return walker.actions.behaviour_up_to(level, index + 1); });
    const Word* state = pick(initial_.rows);
    states.assign(state, state + width_);
    numbers.clear();
    slice.reset(0);
    if (cycles_) {
      part.clear();
      part.states.insert(state);
    }
    uint64_t generated = 0;
    while (numbers.size() + 1 < limits_.depth && !slice.findings.fault) {
      monitor_.throw_if_stopped();
      // A behaviour may be endless, and the model or the user may ask to stop in the middle of it.
      if (numbers.size() % kStepsBetweenReports == kStepsBetweenReports - 1) report_progress(is_reporter);
      numbers.push_back(static_cast<StateId>(next_random(random) % kNoState));
      slice.reset(0);
      expander.set_level(numbers.size());
      const Word* from = &states[states.size() - width_];
      deferred.note_registers();
      Deferrals deferrals;
      expander.expand(numbers.back(), from, slice);
      generated += slice.findings.tally.generated;
      if (slice.findings.fault || slice.rows.words() == 0) break;
      state = limits_.draws_actions ? drawn.drawn_among(slice.rows) : nullptr;
      if (state == nullptr) state = pick(slice.rows);
      if (cycles_) add_steps(from, state, slice.rows, part);
      if (system_.info().reads_counts) actions.note(numbers.size(), drawn.action_of(state));
      if (deferrals.met > 0) slice.findings.fault = deferred.finish(numbers.back(), numbers.size(), from, state);
      if (slice.findings.fault) break;
      deferrals.unplanned = Deferrals::Use::kDue;
      expander.check_new_state({numbers.back()}, state, slice);
      if (!slice.findings.fault) states.insert(states.end(), state, state + width_);
    }
    counts_.generated += generated;
    if (system_.info().depends_on_run || !system_.info().postconditions.empty()) note_behaviour(states.size() / width_);
    for (uint64_t longest = counts_.longest; longest < states.size() / width_;)
      counts_.longest.compare_exchange_weak(longest, states.size() / width_);
    if (limits_.take_behaviour)
      limits_.take_behaviour(index, trace_of(system_, path_of(walker, states.size() / width_), {}, *options_.seed));
    if (slice.findings.fault) return keep(index, {slice.findings.fault, path_of(walker, numbers.size())});
    if (cycles_) look_for_cycles(index, walker, *cycles_);
  }

  // Each step back into the behaviour closes a cycle, whether it is taken or not.
  void add_steps(const Word* from, const Word* taken, const RowBuffer& successors, Subgraph& part) const {
    const StateId source = part.states.insert(from).index;
    part.states.insert(taken);
    for (const Word* to = successors.begin(); to != successors.end(); to += width_) {
      if (const std::optional<uint32_t> target = part.states.find(to)) part.steps.emplace_back(source, *target);
    }
  }

  void look_for_cycles(uint64_t index, const Walker& walker, const FairCycles& cycles) {
    try {
      if (const std::optional<size_t> property = cycles.violated_by(walker.part))
        keep(index, {.fault = std::nullopt, .part = walker.part, .property = *property});
    } catch (const FairCycles::Failure& failure) {
      size_t place = 0;
      while (!same_row(&walker.states[place * width_], walker.part.states[failure.fault.state], width_)) ++place;
      keep(index, {failure.fault, path_of(walker, place + 1)});
    }
  }

  Path path_of(const Walker& walker, size_t length) const {
    Path path;
    for (size_t place = 0; place < length; ++place) {
      const Word* state = &walker.states[place * width_];
      path.push_back({place < walker.numbers.size() ? walker.numbers[place] : 0, {state, state + width_}});
    }
    return path;
  }

  void keep(uint64_t index, Found found) {
    const std::lock_guard lock(mutex_);
    if (found_ && index >= end_) return;
    end_ = index;
    found_ = std::move(found);
  }

  void report_fault(Fault& fault, Path path, SearchResult& result) const {
    if (!fault.successor.empty()) path.push_back({kNoState, fault.successor});
    if (limits_.shrinks && system_.info().is_repeatable()) {
      std::vector<Row> states;
      for (const Visit& visit : path) states.push_back(visit.state);
      states = shrink(system_, std::move(states), fault, monitor_);
      if (states.size() < path.size()) result.shrunk_from = path.size();
      path.clear();
      for (Row& state : states) path.push_back({0, std::move(state)});
    }
    describe(fault, result);
    result.trace = trace_of(system_, std::move(path), {}, *options_.seed);
  }

  const TransitionSystem& system_;
  const SearchOptions& options_;
  const Simulation& limits_;
  size_t width_;
  Monitor& monitor_;
  Counts& counts_;
  WorkerPool pool_;
  Slice initial_;
  std::deque<Walker> walkers_;
  std::optional<FairCycles> cycles_;

  std::atomic<uint64_t> end_;  ///< No behaviour from this number on is needed.
  std::mutex mutex_;
  std::optional<Found> found_;
};

void warn_of_unchecked(const ModelInfo& info, SearchResult& result) {
  if (!info.temporal.always_possible.empty())
    result.warnings.emplace_back("a simulation does not check ALWAYS_POSSIBLE");
  if (!info.temporal.properties.empty() && !checks_liveness(info)) {
    result.warnings.emplace_back(
        "liveness was not checked, because the steps or the properties are random or use TLCGet or TLCSet");
  }
}

}  // namespace

bool simulate(const TransitionSystem& system, const SearchOptions& options, SearchResult& result,
              std::vector<DrawnCount>& steps_by_action) {
  result.seed = options.seed;
  Monitor monitor(options.for_monitor());
  Counts counts;
  auto simulator = std::make_unique<Simulator>(system, options, options.first_workers(), monitor, counts);
  std::string cut_short;
  bool is_planned = true;
  try {
    simulator->list_initial_states();
    if (const TransitionSystem* faster = simulator->run(options.faster_system)) {
      auto next = std::make_unique<Simulator>(*faster, options, options.workers, monitor, counts);
      next->take_initial_states(*simulator);
      simulator->add_steps_by_action(steps_by_action);
      simulator = std::move(next);
      simulator->run({});
    }
  } catch (const Interrupted& interrupted) {
    cut_short = "; it ended early, because " + interrupted.reason;
    is_planned = interrupted.is_bound;
  }
  simulator->add_steps_by_action(steps_by_action);
  warn_of_unchecked(system.info(), result);
  if (simulator->report(result)) return false;
  result.verdict = Verdict::kIncomplete;
  result.message = "the simulation found no violation, which does not show that there is none" + cut_short;
  if (result.generated == 0 && cut_short.empty())
    result.warnings.emplace_back("the model has no initial state, so nothing was checked");
  return result.reached_bound = is_planned;
}

}  // namespace fairway
