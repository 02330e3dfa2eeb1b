#include "runtime/simulation/simulation.h"

#include <deque>
#include <mutex>

#include "runtime/explore/expander.h"
#include "runtime/explore/trace.h"
#include "runtime/library/circumstances.h"
#include "runtime/support/number_text.h"

namespace fairway {
namespace {

class Simulator {
 public:
  Simulator(const TransitionSystem& system, const SearchOptions& options)
      : system_(system),
        options_(options),
        limits_(*options.simulation),
        width_(system.width()),
        monitor_(options.for_monitor()),
        pool_(system, options.workers),
        initial_(width_, monitor_),
        end_(limits_.behaviours) {
    while (walkers_.size() < pool_.size()) walkers_.emplace_back(system, options, monitor_);
  }

  /// Throws Interrupted.
  void run() {
    list_initial_states();
    if (fault_ || initial_.rows.words() == 0) return;
    pool_.run(pool_.size(), [&](size_t task, size_t worker) {
      try {
        for (uint64_t index = next_++; index < end_ && monitor_.seconds() < limits_.seconds; index = next_++) {
          walk(index, walkers_[worker]);
          ++finished_;
          if (task == 0) monitor_.report(progress());
          if (system_.info().depends_on_run) publish_progress(progress());
        }
      } catch (...) {
        end_ = 0;
        throw;
      }
    });
  }

  Progress progress() const {
    return {.generated = generated_, .depth = longest_, .seconds = monitor_.seconds(), .simulating = true};
  }

  /// False if there is no fault.
  bool report(SearchResult& result) const {
    result.generated = generated_;
    result.depth = longest_;
    result.behaviours = finished_;
    if (!fault_) return false;
    describe(*fault_, result);
    result.trace = trace_of(system_, path_, fault_->successor, *options_.seed);
    result.depth = result.trace.size();
    return true;
  }

 private:
  struct Walker {
    Walker(const TransitionSystem& system, const SearchOptions& options, const Monitor& monitor)
        : expander(system, options, std::nullopt, nullptr), slice(system.width(), monitor) {}

    Expander expander;
    Slice slice;
    Row states;
    std::vector<StateId> numbers;
  };

  void list_initial_states() {
    const ArenaScope temporaries;
    RowBuffer all(width_, monitor_);
    try {
      situate(*options_.seed, kNoState, 0);
      system_.initial(all);
    } catch (const EvalError& error) {
      fault_ = Fault{.verdict = verdict_of(error), .culprit = {Culprit::Kind::kInit}, .error = error};
      return;
    }
    Expander& expander = walkers_.front().expander;
    for (const Word* state = all.begin(); state != all.end() && !initial_.fault; state += width_) {
      monitor_.throw_if_stopped();
      const size_t before = initial_.rows.words();
      expander.add_initial(state, initial_);
      if (initial_.rows.words() > before) expander.check_new_state({}, state, initial_);
    }
    generated_ = initial_.tally.generated;
    fault_ = initial_.fault;
  }

  void walk(uint64_t index, Walker& walker) {
    Word random = mix(mix(*options_.seed, index), index);
    const auto pick = [&](const RowBuffer& rows) {
      return rows.begin() + next_random(random) % (rows.words() / width_) * width_;
    };
    auto& [expander, slice, states, numbers] = walker;
    const Word* state = pick(initial_.rows);
    states.assign(state, state + width_);
    numbers.clear();
    slice.reset(0);
    uint64_t generated = 0;
    while (numbers.size() + 1 < limits_.depth && !slice.fault) {
      monitor_.throw_if_stopped();
      numbers.push_back(static_cast<StateId>(next_random(random) % kNoState));
      slice.reset(0);
      expander.set_level(numbers.size());
      expander.expand(numbers.back(), &states[states.size() - width_], slice);
      generated += slice.tally.generated;
      if (slice.fault || slice.rows.words() == 0) break;
      state = pick(slice.rows);
      expander.check_new_state({numbers.back()}, state, slice);
      if (!slice.fault) states.insert(states.end(), state, state + width_);
    }
    generated_ += generated;
    if (slice.fault || states.size() / width_ > longest_) record(index, walker);
  }

  void record(uint64_t index, const Walker& walker) {
    const std::lock_guard lock(mutex_);
    longest_ = std::max<uint64_t>(longest_, walker.states.size() / width_);
    if (!walker.slice.fault || (fault_ && index >= end_)) return;
    end_ = index;
    fault_ = walker.slice.fault;
    path_.clear();
    for (const StateId number : walker.numbers) {
      const Word* state = &walker.states[path_.size() * width_];
      path_.push_back({number, {state, state + width_}});
    }
  }

  const TransitionSystem& system_;
  const SearchOptions& options_;
  const Simulation& limits_;
  size_t width_;
  Monitor monitor_;
  WorkerPool pool_;
  Slice initial_;
  std::deque<Walker> walkers_;

  std::atomic<uint64_t> next_ = 0;
  std::atomic<uint64_t> end_;
  std::atomic<uint64_t> finished_ = 0;
  std::atomic<uint64_t> generated_ = 0;
  std::atomic<uint64_t> longest_ = 0;
  std::mutex mutex_;
  std::optional<Fault> fault_;
  Path path_;
};

}  // namespace

bool simulate(const TransitionSystem& system, const SearchOptions& options, SearchResult& result) {
  result.seed = options.seed;
  Simulator simulator(system, options);
  std::string cut_short;
  try {
    simulator.run();
  } catch (const Interrupted& interrupted) {
    cut_short = "; it ended early, because " + interrupted.reason;
  }
  if (system.info().temporal.needs_graph())
    result.warnings.emplace_back("a simulation does not check liveness or ALWAYS_POSSIBLE");
  if (simulator.report(result)) return false;
  result.verdict = Verdict::kIncomplete;
  result.message = "the simulation found no violation, which does not show that there is none" + cut_short;
  if (result.generated == 0 && cut_short.empty())
    result.warnings.emplace_back("the model has no initial state, so nothing was checked");
  return cut_short.empty();
}

}  // namespace fairway
