#include "runtime/search/exhaustive.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <new>

#include "runtime/checkpoint/checkpoint.h"
#include "runtime/liveness/liveness.h"
#include "runtime/search/growth.h"
#include "runtime/support/number_text.h"

namespace fairway {
namespace {

// A model with infinitely many states would never reach the end, so liveness is also checked on the way. The graph
// grows so much in between that this adds little.
constexpr uint64_t kFirstEarlyLivenessCheck = 250'000;
constexpr uint64_t kGrowthBetweenLivenessChecks = 8;

std::string unused_folder_for(const ModelInfo& info) {
  const std::string stem = std::filesystem::path(info.name).filename().string() + ".checkpoint";
  std::string folder = stem;
  std::error_code error;
  for (int number = 2; std::filesystem::exists(folder, error); ++number) folder = stem + '-' + std::to_string(number);
  return folder;
}

class Search {
 public:
  Search(const TransitionSystem& system, const SearchOptions& options, Team& team, SearchResult& result)
      : system_(system),
        options_(options),
        team_(team),
        result_(result),
        next_liveness_check_(options.early_liveness ? kFirstEarlyLivenessCheck : UINT64_MAX),
        monitor_(options.for_monitor()),
        pool_(system, options.workers) {
    team.together([&] { explorer_.emplace(system, options, pool_, monitor_, team); });
  }

  bool run() {
    try {
      explore();
    } catch (const Interrupted& interrupted) {
      stop(interrupted);
    } catch (const std::bad_alloc&) {
      if (team_.size() > 1) throw;
      stop({"memory ran out", /*cannot_go_on=*/true});
    }
    if (options_.coverage != SearchOptions::Coverage::kNone) record_coverage();
    record_counts();
    add_warnings();
    return result_.verdict == Verdict::kOk && !explorer_->has_fault();
  }

 private:
  Checkpoint& checkpoint() { return checkpoint_ ? *checkpoint_ : checkpoint_.emplace(system_, options_, team_); }

  void start() {
    has_resumed_ = !options_.resume.empty() && checkpoint().resume(options_.resume, *explorer_, result_.warnings);
    if (!options_.checkpoint.empty()) {
      checkpoint().open(options_.checkpoint);
      checkpoint().save(*explorer_);
      explorer_->save_periodically([this] { checkpoint().save(*explorer_); });
    }
    if (!has_resumed_) explorer_->add_initial_states();
  }

  void explore() {
    start();
    Explorer& explorer = *explorer_;
    while (!explorer.has_fault() && !explorer.exhausted()) {
      if (explorer.graph() != nullptr && explorer.graph()->edges.nodes() >= next_liveness_check_) {
        next_liveness_check_ = kGrowthBetweenLivenessChecks * explorer.graph()->edges.nodes();
        if (violates_liveness()) return;
      }
      team_.attempt([&] {
        if (!options_.notify || team_.rank() != 0) return;
        if (const std::string notes = growth_.look(explorer.store()); !notes.empty()) options_.notify(notes);
      });
      explorer.expand_level();
    }
    if (explorer.has_fault()) {
      Path path;
      if (const std::optional<Fault> fault = explorer.first_fault(path)) {
        describe(*fault, result_);
        result_.trace = trace_of(system_, std::move(path), fault->successor, *options_.seed);
      }
    } else if (explorer.graph() != nullptr) {
      violates_liveness();
    }
  }

  bool violates_liveness() {
    Progress progress = explorer_->progress();
    progress.checking_liveness = true;
    monitor_.report(progress);
    check_liveness(system_, *explorer_, pool_, monitor_, result_);
    return result_.verdict != Verdict::kOk;
  }

  void stop(const Interrupted& interrupted) {
    team_.set_speaker(0);
    end_incomplete(interrupted.reason, result_);
    const bool was_open = checkpoint_ && checkpoint_->is_open();
    const bool has_work = explorer_->progress().distinct > 0 && explorer_->has_all_initial_states();
    if (!was_open &&
        !(interrupted.cannot_go_on && options_.rescues && has_work && obstacle_to_checkpoints(system_.info()).empty()))
      return;
    std::string problem;
    try {
      if (!was_open) checkpoint().open(team_.broadcast(0, unused_folder_for(system_.info())));
      checkpoint().save(*explorer_);
    } catch (const Interrupted& failure) {
      problem = failure.reason;
    } catch (const Refused& refused) {
      problem = refused.message;
    }
    if (!problem.empty()) result_.message += "\nThe search could not be saved now: " + problem + '.';
    if (!checkpoint().saved_states()) return;
    result_.checkpoint = checkpoint().folder();
    result_.message += "\nThe checkpoint has " + count_text(*checkpoint().saved_states(), "state") +
                       ". To go on, use --resume " + result_.checkpoint;
  }

  void record_coverage() {
    const std::vector<uint64_t> steps = explorer_->steps_by_action();
    std::vector<ActionCount> counts;
    for (size_t i = 0; i < steps.size(); ++i) {
      const ActionInfo& action = system_.info().actions[i];
      const char* name = *action.name != '\0' ? action.name : action.constructor;
      if (!action.starts && (*name != '\0' || steps[i] > 0))
        counts.push_back({*name != '\0' ? name : "a step", action.at, steps[i]});
    }
    std::ranges::stable_sort(counts, {},
                             [](const ActionCount& count) { return count.at != nullptr ? count.at->line : 0; });
    if (result_.verdict == Verdict::kOk && !has_resumed_ && !explorer_->has_fault()) {
      std::ranges::copy_if(counts, std::back_inserter(result_.never_fired),
                           [](const ActionCount& count) { return count.steps == 0; });
    }
    if (options_.coverage != SearchOptions::Coverage::kAll) return;
    if (has_resumed_) result_.warnings.emplace_back("the coverage counts only the steps since the search was resumed");
    result_.coverage = std::move(counts);
  }

  void record_counts() {
    const Progress progress = explorer_->progress();
    result_.distinct = progress.distinct;
    result_.generated = progress.generated;
    result_.depth = progress.depth;
    result_.cut_by_constraint = explorer_->tally().cut_by_constraint;
    result_.cut_by_assume = explorer_->tally().cut_by_assume;
    result_.used_disk = explorer_->store().has_spilled();
    if (team_.size() > 1) result_.bytes_sent = explorer_->bytes_sent();
    if (options_.fingerprints || (checkpoint_ && checkpoint_->used_fingerprints())) {
      // Each pair of states collides with a chance of 2^-64.
      const auto states = static_cast<double>(progress.distinct);
      result_.collision_risk = std::min(std::ldexp(states * states, -65), 1.0);
    }
  }

  void add_warnings() {
    const ModelInfo& info = system_.info();
    if (info.symmetry != kNoQuery && info.temporal.needs_graph()) {
      result_.warnings.emplace_back("SYMMETRY was not used, because the reduction is unsound for liveness");
    }
    if (result_.verdict != Verdict::kOk) return;
    if (result_.distinct == 0) {
      result_.warnings.emplace_back(result_.generated == 0
                                        ? "the model has no initial state, so nothing was checked"
                                        : "every initial state was excluded, so no step was checked");
    }
    if (result_.cut_by_constraint > 0 && !info.temporal.properties.empty()) {
      result_.warnings.push_back("a constraint cut " + count_text(result_.cut_by_constraint, "step") +
                                 ", so liveness may hold vacuously: behaviours that leave the bounds were not checked");
    }
  }

  const TransitionSystem& system_;
  const SearchOptions& options_;
  Team& team_;
  SearchResult& result_;
  uint64_t next_liveness_check_;
  bool has_resumed_ = false;
  GrowthWatch growth_{system_};
  Monitor monitor_;
  WorkerPool pool_;
  std::optional<Explorer> explorer_;
  std::optional<Checkpoint> checkpoint_;
};

}  // namespace

bool search_exhaustively(const TransitionSystem& system, const SearchOptions& options, Team& team,
                         SearchResult& result) {
  return Search(system, options, team, result).run();
}

}  // namespace fairway
