#include "runtime/search/search.h"

#include <new>
#include <random>

#include "runtime/checkpoint/checkpoint.h"
#include "runtime/library/registers.h"
#include "runtime/liveness/unrolled.h"
#include "runtime/packed/shape.h"
#include "runtime/search/exhaustive.h"
#include "runtime/search/picture.h"
#include "runtime/simulation/simulation.h"
#include "runtime/support/large_stack.h"
#include "runtime/traces/group_steps.h"
#include "runtime/values/search_point.h"

namespace fairway {
namespace {

/// False if one of them fails, which the result then tells.
bool check_constants(const TransitionSystem& system, List<Check> checks, const char* noun, SearchResult& result) {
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
  if (has_liveness && info.behaviour_depends_on_run) {
    throw Refused{
        "liveness cannot be checked of a model whose steps or properties are random or use TLCGet or TLCSet; replace "
        "those with <-"};
  }
  if (options.continues && (team.size() > 1 || options.simulation || !options.checkpoint.empty()))
    throw Refused{"--continue works neither in a simulation, nor with a checkpoint, nor under MPI; leave it out"};
  const std::string obstacle = obstacle_to_checkpoints(info);
  if (!obstacle.empty() && !(options.checkpoint.empty() && options.resume.empty()))
    throw Refused{obstacle + "; run it without one"};
}

SearchOptions with_defaults(SearchOptions options, const ModelInfo& info) {
  if (options.workers == 0) options.workers = available_cores();
  if (options.memory_limit == 0)
    options.memory_limit =
        default_memory_limit() / (options.network != nullptr ? options.network->ranks_on_this_machine() : 1);
  // What a register holds, or a count, would otherwise depend on timing.
  if ((info.sets_registers && info.depends_on_run) || info.reads_counts) options.workers = 1;
  if (!options.seed) options.seed = options.simulation ? std::random_device()() : 0;
  return options;
}

void check_model(const TransitionSystem& system, const SearchOptions& options, Team& team, SearchResult& result) {
  const ModelInfo& info = system.info();
  const ModelScope scope(system.symbols(), info.strict);
  team.together([&] { refuse_what_cannot_work(info, options, team); });
  if (info.is_random) result.seed = options.seed;
  begin_run({*options.seed, options.simulation.has_value(), options.check_deadlock.value_or(info.check_deadlock),
             options.workers, options.simulation ? options.simulation->depth : 0});
  set_search_point(*options.seed, 0, 0);
  if (!check_constants(system, info.assumptions, "assumption", result)) return;

  const auto explore = [&] {
    if (options.simulation) return simulate(system, options, result);
    if (!options.method) return search_exhaustively(system, options, team, result);
    options.method(system, options, result);
    return false;
  };
  const bool found_nothing = !info.has_behaviour || explore();
  if (found_nothing && !info.postconditions.empty()) {
    publish_progress({.distinct = result.distinct, .generated = result.generated, .depth = result.depth});
    set_search_point(*options.seed, 0, 0);
    check_constants(system, info.postconditions, "postcondition", result);
  }
  if (info.is_random && result.verdict == Verdict::kOk) {
    result.warnings.emplace_back(
        "the model makes random choices, so the result holds only for those that this seed gives");
  }
  if (options.groups_steps && (!options.simulation || options.simulation->shrinks))
    result.for_each_finding([&](Finding& finding) { group_steps(system, finding); });
  apply_alias(system, result);
  if (options.pictured_states == 0 || !info.has_behaviour || options.simulation || !team.speaks()) return;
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
  } catch (const ShapeTooNarrow&) {
    end_with_error(Verdict::kSystemError,
                   "a value does not fit the packed state of this checker; use `fairway check`, which widens it");
    result.outgrew_shapes = true;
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
  result.speaks = team.speaks() || result.left_ranks;
  return result;
}

}  // namespace fairway
