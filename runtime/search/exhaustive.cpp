#include "runtime/search/exhaustive.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <new>

#include "runtime/checkpoint/checkpoint.h"
#include "runtime/liveness/liveness.h"
#include "runtime/ranks/exchange.h"
#include "runtime/search/growth.h"
#include "runtime/search/rejected_log.h"
#include "runtime/search/summary.h"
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

/// All of a search that is tied to one system's rows.
struct Engine {
  Engine(const TransitionSystem& own, const SearchOptions& options, unsigned workers, Monitor& monitor, Team& team,
         const Explorer* predecessor)
      : system(own),
        pool(own, workers),
        group(usable_symmetry(own)),
        peers(team.size() > 1 ? std::make_unique<Exchange>(own, group, team) : std::make_unique<Peers>()),
        explorer(own, options, group, pool, monitor, *peers, predecessor) {}

  const TransitionSystem& system;
  WorkerPool pool;
  std::optional<SymmetryGroup> group;
  std::unique_ptr<Peers> peers;
  Explorer explorer;
};

class Search {
 public:
  Search(const TransitionSystem& system, const SearchOptions& options, Team& team, SearchResult& result)
      : info_(system.info()),
        options_(options),
        team_(team),
        result_(result),
        next_liveness_check_(options.early_liveness && !options.continues ? kFirstEarlyLivenessCheck : UINT64_MAX),
        growth_(system),
        monitor_(options.for_monitor()) {
    team.together(
        [&] { engine_ = std::make_unique<Engine>(system, options, options.first_workers(), monitor_, team, nullptr); });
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
    if (options_.coverage != SearchOptions::Coverage::kNone) {
      record_coverage(info_, explorer().steps_by_action(), options_.coverage, !has_resumed_ && !explorer().has_fault(),
                      result_);
      if (has_resumed_ && result_.coverage)
        result_.warnings.emplace_back("the coverage counts only the steps since the search was resumed");
    }
    record_counts();
    if (team_.size() == 1) result_.stuck_log = find_stuck_log(engine_->system, explorer());
    return (result_.verdict == Verdict::kOk || result_.reached_bound) && !explorer().has_fault();
  }

 private:
  Explorer& explorer() { return engine_->explorer; }
  Checkpoint& checkpoint() {
    return checkpoint_ ? *checkpoint_ : checkpoint_.emplace(engine_->system, options_, team_);
  }

  void start() {
    has_resumed_ = !options_.resume.empty() && checkpoint().resume(options_.resume, explorer(), result_.warnings);
    if (!options_.checkpoint.empty()) {
      checkpoint().open(options_.checkpoint);
      checkpoint().save(explorer());
    }
    if (has_resumed_) return;
    // Init cannot be continued, only run again, which a model's registers would notice.
    explorer().add_initial_states([this] { return !info_.sets_registers && has_faster_system(); });
    if (explorer().has_all_initial_states() || explorer().has_fault()) return;
    hand_over(nullptr);
    explorer().add_initial_states([] { return false; });
  }

  bool has_faster_system() {
    if (faster_ == nullptr && options_.faster_system) faster_ = options_.faster_system();
    return faster_ != nullptr && faster_ != &engine_->system;
  }

  // If this is interrupted, the old engine still has the whole search.
  void hand_over(Explorer* predecessor) {
    auto next = std::make_unique<Engine>(*faster_, options_, options_.workers, monitor_, team_, predecessor);
    if (predecessor != nullptr) {
      predecessor->settle();
      next->explorer.take_over(*predecessor);
    }
    engine_ = std::move(next);
    growth_.follow(*faster_);
  }

  void explore() {
    start();
    while (!explorer().has_fault() && !explorer().exhausted()) {
      if (explorer().graph() != nullptr && explorer().graph()->edges.nodes() >= next_liveness_check_) {
        next_liveness_check_ = kGrowthBetweenLivenessChecks * explorer().graph()->edges.nodes();
        if (violates_liveness()) return;
      }
      team_.attempt([&] {
        if (!options_.notify || team_.rank() != 0) return;
        if (const std::string notes = growth_.look(explorer().store()); !notes.empty()) options_.notify(notes);
      });
      // A level with a fault is finished all the same, so that the counts are reproducible.
      do {
        if (has_faster_system()) hand_over(&explorer());
        explorer().expand_round();
        if (!options_.checkpoint.empty()) checkpoint().save_if_due(explorer(), monitor_);
      } while (!explorer().is_between_levels());
    }
    report_passed();
    if (explorer().has_fault()) {
      report_fault();
    } else if (explorer().graph() != nullptr) {
      violates_liveness();
    }
  }

  // Of the ranks' faults, the one with the shortest trace. Its rank then reports.
  void report_fault() {
    struct Claim {
      int length;  ///< Beyond the level.
      Link last;
    };
    constexpr int kNoFault = 2;
    const std::optional<Fault>& fault = explorer().fault();
    const std::vector<Claim> claims = team_.gather(
        fault ? Claim{fault->successor.empty() ? 0 : 1, {fault->state, fault->holder}} : Claim{kNoFault, {}});
    const auto first = std::ranges::min_element(claims, {}, &Claim::length);
    team_.set_reporter(static_cast<size_t>(first - claims.begin()));
    Path path = explorer().path_to(first->last);
    if (!team_.is_reporter() || !fault) return;
    report(*fault, std::move(path));
    if (options_.continues)
      result_.warnings.emplace_back("the error ended the search, so there may be more violations");
  }

  void report_passed() {
    if (std::exchange(has_reported_passed_, true)) return;
    for (const Fault& fault : explorer().passed()) report(fault, explorer().path_to({fault.state}));
  }

  void report(const Fault& fault, Path path) {
    std::vector<TraceStep> trace = trace_of(engine_->system, std::move(path), fault.successor, *options_.seed);
    Finding& finding = result_.next_finding();
    describe(fault, finding);
    finding.trace = std::move(trace);
  }

  bool violates_liveness() {
    Progress progress = explorer().progress();
    progress.checking_liveness = true;
    monitor_.report(progress);
    check_liveness(engine_->system, explorer(), engine_->pool, monitor_, result_);
    return result_.verdict != Verdict::kOk;
  }

  void stop(const Interrupted& interrupted) {
    team_.set_reporter(0);
    report_passed();
    // What the search has found until a planned end must not be lost.
    if (interrupted.is_bound && explorer().has_fault()) return report_fault();
    if (interrupted.is_bound && explorer().graph() != nullptr && explorer().has_all_initial_states() &&
        violates_liveness())
      return;
    if (options_.continues && result_.verdict != Verdict::kOk) {
      result_.warnings.push_back("there may be more violations: the search is incomplete, because " +
                                 interrupted.reason);
      return;
    }
    end_incomplete(interrupted.reason, result_);
    result_.reached_bound = interrupted.is_bound;
    const bool was_open = checkpoint_ && checkpoint_->is_open();
    const bool has_work = explorer().progress().distinct > 0 && explorer().has_all_initial_states();
    if (!was_open &&
        !(interrupted.cannot_go_on && options_.rescues && has_work && obstacle_to_checkpoints(info_).empty()))
      return;
    std::string problem;
    try {
      if (!was_open) checkpoint().open(team_.broadcast(0, unused_folder_for(info_)));
      checkpoint().save(explorer());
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

  void record_counts() {
    const Progress progress = explorer().progress();
    summarise(info_, progress, explorer().tally(), result_);
    if (info_.reads_counts)
      result_.warnings.emplace_back(
          "with MPI, --fingerprints or a checkpoint, the counts that TLCGet gives during the search lag behind it");
    result_.used_disk = explorer().store().has_spilled();
    if (team_.size() > 1) result_.bytes_sent = explorer().bytes_sent();
    if (options_.fingerprints || (checkpoint_ && checkpoint_->used_fingerprints())) {
      // Each pair of states collides with a chance of 2^-64.
      const auto states = static_cast<double>(progress.distinct);
      result_.collision_risk = std::min(std::ldexp(states * states, -65), 1.0);
    }
  }

  const ModelInfo& info_;
  const SearchOptions& options_;
  Team& team_;
  SearchResult& result_;
  uint64_t next_liveness_check_;
  bool has_resumed_ = false;
  bool has_reported_passed_ = false;
  const TransitionSystem* faster_ = nullptr;
  GrowthWatch growth_;
  Monitor monitor_;
  std::unique_ptr<Engine> engine_;
  std::optional<Checkpoint> checkpoint_;
};

}  // namespace

bool search_exhaustively(const TransitionSystem& system, const SearchOptions& options, Team& team,
                         SearchResult& result) {
  return Search(system, options, team, result).run();
}

}  // namespace fairway
