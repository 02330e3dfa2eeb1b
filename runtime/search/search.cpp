#include "runtime/search/search.h"

#include <algorithm>
#include <memory>
#include <new>
#include <random>

#include "runtime/checkpoint/checkpoint.h"
#include "runtime/library/extensions.h"
#include "runtime/library/host.h"
#include "runtime/library/run.h"
#include "runtime/liveness/unrolled.h"
#include "runtime/search/counterexample.h"
#include "runtime/search/coverage_figures.h"
#include "runtime/search/exhaustive.h"
#include "runtime/search/periodic.h"
#include "runtime/search/picture.h"
#include "runtime/search/rejected_log.h"
#include "runtime/search/serial.h"
#include "runtime/search/summary.h"
#include "runtime/simulation/simulation.h"
#include "runtime/support/address_space.h"
#include "runtime/support/large_stack.h"
#include "runtime/traces/group_steps.h"
#include "runtime/values/search_point.h"

namespace fairway {
namespace {

/// False if one of them fails, which the result then tells.
bool check_constants(const TransitionSystem& system, List<Check> checks, const char* noun, Finding& result) {
  for (const Check& check : checks) {
    Fault fault{Verdict::kAssumption, {Culprit::Kind::kConstant, check.query}, &check};
    try {
      if (is_true(system, check.query, nullptr)) continue;
    } catch (const EvalError& error) {
      fault.verdict = verdict_of(error);
      fault.error = error;
    }
    describe(fault, result, noun);
    return false;
  }
  return true;
}

void refuse_what_cannot_work(const ModelInfo& info, const SearchOptions& options, const Team& team) {
  const bool has_liveness = info.temporal.needs_graph() && !options.simulation;
  if (team.size() > 1 && has_liveness) {
    throw Refused{
        "liveness and ALWAYS_POSSIBLE cannot be checked under MPI; run the checker alone, or leave those properties "
        "out"};
  }
  if (team.size() > 1 && options.simulation)
    throw Refused{"a simulation gains nothing from MPI; run one on each machine, with its own --seed"};
  if (team.size() > 1 && info.sets_registers)
    throw Refused{"the registers of TLCSet cannot be shared under MPI; run the checker alone"};
  if (options.depth_first && options.simulation) throw Refused{"--depth-first is no simulation; leave out one of them"};
  if (is_serial(info, options) && (team.size() > 1 || options.fingerprints || !options.checkpoint.empty())) {
    throw Refused{
        "--depth-first, Trace, and liveness with TLCGet or random steps take one state at a time, in memory; run "
        "without MPI, --fingerprints and checkpoints"};
  }
  if (options.continues && (team.size() > 1 || options.simulation || !options.checkpoint.empty()))
    throw Refused{"--continue works neither in a simulation, nor with a checkpoint, nor under MPI; leave it out"};
  const std::string obstacle = obstacle_to_checkpoints(info);
  if (!obstacle.empty() && !(options.checkpoint.empty() && options.resume.empty()))
    throw Refused{obstacle + "; run it without one"};
}

SearchOptions with_defaults(SearchOptions options, const ModelInfo& info) {
  if (options.workers == 0) options.workers = available_cores();
  options.workers = std::min(options.workers, most_workers());
  if (options.memory_limit == 0)
    options.memory_limit =
        default_memory_limit() / (options.network != nullptr ? options.network->ranks_on_this_machine() : 1);
  // What a register holds, or a count, would otherwise depend on timing.
  if ((info.sets_registers && info.depends_on_run) || info.reads_counts || is_serial(info, options))
    options.workers = 1;
  if (!options.seed) options.seed = options.simulation ? std::random_device()() : 0;
  return options;
}

RunSettings settings_of(const ModelInfo& info, const SearchOptions& options,
                        const std::shared_ptr<const CoverageFigures>& coverage) {
  RunSettings settings = {.seed = options.seed.value_or(0),
                          .checks_deadlock = options.check_deadlock.value_or(info.check_deadlock),
                          .workers = options.workers,
                          .outline = [&info, coverage] { return outline_of(info, *coverage); }};
  if (const std::optional<Simulation>& simulation = options.simulation) {
    const auto limit = [](uint64_t most) { return most < Value::kIntegerLimit ? static_cast<int64_t>(most) : -1; };
    settings.mode = simulation->checks_only_steps_taken ? "generate" : "simulate";
    settings.depth = simulation->stated_depth.value_or(limit(simulation->depth));
    settings.behaviours = limit(simulation->behaviours);
  }
  return settings;
}

bool simulate_with_coverage(const TransitionSystem& system, const SearchOptions& options, SearchResult& result) {
  ModelInfo info = system.info();
  std::vector<DrawnCount> counts(info.actions.size());
  const bool found_nothing = simulate(system, options, result, counts);
  if (options.coverage != SearchOptions::Coverage::kAll || !options.simulation || !options.simulation->draws_actions)
    return found_nothing;
  // As in TLC, an action that only leads to others is not listed.
  std::vector<ActionInfo> listed;
  std::vector<uint64_t> steps;
  for (size_t i = 0; i < counts.size(); ++i) {
    if (counts[i].has_inner_actions && counts[i].steps == 0) continue;
    listed.push_back(info.actions[i]);
    steps.push_back(counts[i].steps);
  }
  info.actions = {listed.data(), listed.size()};
  record_coverage(info, steps, options.coverage, /*is_whole=*/false, result);
  return found_nothing;
}

/// Whether the postconditions are due.
bool explore(const TransitionSystem& system, SearchOptions options, Team& team, SearchResult& result) {
  PeriodicCheck periodic(system, options);
  if (options.method) {
    options.method(system, options, result);
    return false;
  }
  const bool found_nothing = options.simulation                  ? simulate_with_coverage(system, options, result)
                             : is_serial(system.info(), options) ? search_serially(system, options, result)
                                                                 : search_exhaustively(system, options, team, result);
  periodic.report(result);
  return found_nothing;
}

void conclude(const TransitionSystem& system, const SearchOptions& options, const SearchResult& counts,
              Finding& result) {
  note_progress(progress_of(counts));
  set_search_point(options.seed.value_or(0), 0, 0);
  check_constants(system, system.info().postconditions, "postcondition", result);
}

void check_model(const TransitionSystem& system, const SearchOptions& options, Team& team, SearchResult& result) {
  const ModelInfo& info = system.info();
  const ModelScope scope(system.symbols(), info.strict);
  team.together([&] { refuse_what_cannot_work(info, options, team); });
  if (info.is_random) result.seed = options.seed;
  const auto coverage = std::make_shared<CoverageFigures>();
  begin_run(settings_of(info, options, coverage));
  set_search_point(*options.seed, 0, 0);
  if (!check_constants(system, info.assumptions, "assumption", result)) return;

  const bool found_nothing = !info.has_behaviour || explore(system, options, team, result);
  if (result.coverage && !info.postconditions.empty()) *coverage = coverage_figures(system, options, result);
  if (found_nothing) conclude(system, options, result, result);
  if (result.stuck_log && (result.verdict == Verdict::kAssumption || result.verdict == Verdict::kDeadlock ||
                           result.culprit.kind == Culprit::Kind::kTemporal))
    explain_stuck_log(system, *options.seed, result);
  result.reached_bound = result.reached_bound && result.verdict == Verdict::kIncomplete;
  if (info.is_random && result.verdict == Verdict::kOk) {
    result.warnings.emplace_back(
        "the model makes random choices, so the result holds only for those that this seed gives");
  }
  if (options.groups_steps && (!options.simulation || options.simulation->shrinks))
    result.for_each_finding([&](Finding& finding) { group_steps(system, finding); });
  apply_alias(system, result);
  if (!found_nothing && options.concludes_after_violation && !result.trace.empty() && !info.postconditions.empty()) {
    set_counterexample(intern(counterexample_of(result, info)));
    Finding after;
    conclude(system, options, result, after);
    set_counterexample(kNothing);
    // Without its counterexample it cannot be replayed.
    after.culprit.kind = Culprit::Kind::kNone;
    if (after.verdict != Verdict::kOk) result.further.push_back(std::move(after));
  }
  if (options.pictured_states == 0 || !info.has_behaviour || options.simulation || !team.is_reporter()) return;
  // Drawing takes the steps again.
  if (info.depends_on_run) {
    result.warnings.emplace_back(
        "no state graph is drawn of a model that is random or uses TLCGet or TLCSet in the search");
  } else {
    result.picture =
        draw_states(system, result.verdict == Verdict::kOk || options.continues ? UINT64_MAX : result.depth,
                    options.pictured_states);
  }
}

/// False if it had to turn an exception into the verdict.
bool check_with_verdict(const TransitionSystem& system, const SearchOptions& options, Team& team,
                        SearchResult& result) {
  const auto end_with_error = [&](Verdict verdict, const std::string& problem, At at = nullptr) {
    end_with(verdict, annotate(at, "error", problem), result);
    result.at = at;
  };
  try {
    const ArenaLimit arenas(options.memory_limit / (2 * size_t{options.workers}));
    run_on_large_stack([&] {
      const Unrolled unrolled(system);
      std::optional<Unrolled> faster;
      SearchOptions own = options;
      if (options.faster_system) {
        own.faster_system = [&]() -> const TransitionSystem* {
          const TransitionSystem* found = options.faster_system();
          return found != nullptr ? &faster.emplace(*found).system() : nullptr;
        };
      }
      check_model(unrolled.system(), own, team, result);
    });
    return true;
  } catch (const std::bad_alloc&) {
    end_incomplete("memory ran out", result);
  } catch (const Interrupted& interrupted) {
    end_incomplete(interrupted.reason, result);
  } catch (const Refused& refused) {
    end_with_error(Verdict::kConfigRefused, refused.message);
  } catch (const Malformed&) {
    end_with_error(Verdict::kSystemError,
                   "a message from another rank cannot be read; all ranks have to run the same checker");
  } catch (const EvalError& error) {
    end_with_error(verdict_of(error), error.what(), error.at());
  } catch (const std::exception& error) {
    end_with_error(Verdict::kSystemError, error.what());
  }
  return false;
}

}  // namespace

SearchResult search(const TransitionSystem& system, const SearchOptions& options) {
  SearchResult result;
  for (const VariableInfo& variable : system.info().variables) result.variables.emplace_back(variable.name);
  result.continued = options.continues;
  Team team(options.network);
  result.left_ranks =
      !check_with_verdict(system, with_defaults(options, system.info()), team, result) && !team.has_failed_together();
  if (options.workers > most_workers()) {
    result.warnings.push_back("ulimit -v leaves room for only " + std::to_string(most_workers()) + " of the " +
                              std::to_string(options.workers) + " workers");
  }
  std::ranges::move(take_library_warnings(), std::back_inserter(result.warnings));
  result.is_reporter = team.is_reporter() || result.left_ranks;
  return result;
}

}  // namespace fairway
