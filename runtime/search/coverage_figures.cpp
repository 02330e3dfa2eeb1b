#include "runtime/search/coverage_figures.h"

#include <deque>
#include <map>
#include <set>

#include "runtime/action_record.h"
#include "runtime/error.h"
#include "runtime/explore/named_steps.h"
#include "runtime/keys/state_keys.h"
#include "runtime/support/number_text.h"

namespace fairway {
namespace {

/// The search does not note which action found a state. Finding that out takes the steps again, with one worker.
constexpr uint64_t kMostStatesToRecount = 5000;

/// Goes over the states that a search expanded, in the same order.
class CoverageRecount {
 public:
  explicit CoverageRecount(const TransitionSystem& system)
      : system_(system),
        keys_(system, usable_symmetry(system)),
        seen_(keys_.width()),
        values_(system.info().variables.size()) {}

  /// False if it does not arrive at the totals of the search.
  bool run(const SearchResult& result) {
    expand(nullptr);
    initial_ = generated_;
    for (uint64_t done = result.waiting; done < result.distinct && !waiting_.empty(); ++done) {
      expand(waiting_.front().data());
      waiting_.pop_front();
    }
    return seen_.size() == result.distinct && generated_ == result.generated;
  }

  CoverageFigures figures(const std::vector<ActionCount>& listed) const {
    CoverageFigures figures = {.initial = initial_, .checked_states = seen_.size() + cut_};
    for (const ActionCount& count : listed) {
      Steps own;
      for (const auto& [action, steps] : steps_) {
        if (action != nullptr && is_same_place(action->at, count.at)) own = steps;
      }
      // Otherwise all its steps bear the names of actions within it, and TLC lists only those.
      if (own.generated > 0 || count.steps == 0)
        figures.actions.push_back({count.name, count.at, own.generated, own.distinct});
    }
    for (const std::set<Word>& values : values_) figures.distinct_values.push_back(values.size());
    return figures;
  }

 private:
  struct Steps {
    uint64_t generated = 0;
    uint64_t distinct = 0;
  };

  void expand(const Word* from) {
    for_each_labelled_step(system_, from, [&](const StepLabel& label, const Word* to) {
      ++generated_;
      const bool is_new = admit(from, to);
      if (from == nullptr) return true;
      ++steps_[label.action].generated;
      if (!is_new) return true;
      ++steps_[label.action].distinct;
      const std::vector<Value> values = values_of(system_, to);
      for (size_t i = 0; i < values.size(); ++i) values_[i].insert(values[i].word());
      return true;
    });
  }

  bool admit(const Word* from, const Word* to) {
    if (!is_allowed(system_, from, to)) return false;
    if (!is_within_bounds(system_, from, to)) {
      ++cut_;
      return false;
    }
    if (!seen_.insert(keys_.key_of(to)).is_new) return false;
    waiting_.emplace_back(to, to + system_.width());
    return true;
  }

  const TransitionSystem& system_;
  StateKeys keys_;
  RowSet seen_;
  std::deque<Row> waiting_;
  std::map<const ActionInfo*, Steps> steps_;
  std::vector<std::set<Word>> values_;
  uint64_t generated_ = 0;
  uint64_t initial_ = 0;
  uint64_t cut_ = 0;
};

std::string obstacle_to_recount(const ModelInfo& info, const SearchOptions& options, const SearchResult& result) {
  if (result.distinct > kMostStatesToRecount)
    return "the search has more than " + count_text(kMostStatesToRecount, "state");
  if (info.depends_on_run || info.changes_outside) return "the steps of this model cannot be taken a second time";
  if (options.depth_first) return "the search is depth-first";
  return options.resume.empty() ? "" : "the search was resumed";
}

std::optional<CoverageFigures> recount_coverage(const TransitionSystem& system, const SearchResult& result,
                                                const std::vector<ActionCount>& listed) {
  const QuietScope quiet;
  try {
    CoverageRecount recount(system);
    return recount.run(result) ? std::optional(recount.figures(listed)) : std::nullopt;
  } catch (const EvalError&) {
    return std::nullopt;
  }
}

}  // namespace

CoverageFigures coverage_figures(const TransitionSystem& system, const SearchOptions& options,
                                 const SearchResult& result) {
  const ModelInfo& info = system.info();
  const std::vector<ActionCount> listed = result.coverage.value_or(std::vector<ActionCount>());
  CoverageFigures figures = {.initial = result.initial, .counts_inner_steps = !options.simulation};
  if (!options.simulation) {
    figures.obstacle = obstacle_to_recount(info, options, result);
    if (figures.obstacle.empty()) {
      if (std::optional<CoverageFigures> exact = recount_coverage(system, result, listed)) return std::move(*exact);
      figures.obstacle = "the search ended early";
    }
  } else if (!info.constraints.empty() || !info.action_constraints.empty()) {
    figures.obstacle = "a simulation does not count the steps that its constraints cut";
  }
  for (const ActionCount& count : listed) {
    figures.actions.push_back(
        {count.name, count.at, count.steps, figures.obstacle.empty() ? std::optional(count.steps) : std::nullopt});
  }
  return figures;
}

}  // namespace fairway
