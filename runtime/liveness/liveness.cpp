#include "runtime/liveness/liveness.h"

#include <algorithm>
#include <atomic>

#include "runtime/explore/fault.h"
#include "runtime/explore/trace.h"
#include "runtime/liveness/lasso_trace.h"
#include "runtime/liveness/possibility.h"
#include "runtime/support/number_text.h"

namespace fairway {
namespace {

constexpr size_t kNoProperty = SIZE_MAX;
/// Below this many edges, starting the helpers costs more than they save.
constexpr size_t kEdgesWorthSharing = 10'000;

class LivenessCheck {
 public:
  LivenessCheck(const TransitionSystem& system, const Explored& explored, SearchResult& result)
      : system_(system),
        info_(system.info().temporal),
        explored_(explored),
        graph_(*explored.graph()),
        terms_(info_.formulas),
        result_(result) {}

  void check_properties(WorkerPool& pool, const Monitor& monitor) {
    const GraphOfStates states{graph_, [this](StateId number) { return explored_.state(number); },
                               /*is_of_views=*/true};
    for (std::vector<GoalSearch> searches = plan_searches(); !searches.empty();) {
      run(searches, pool, monitor);
      const auto hit = std::ranges::find_if(searches, [](const GoalSearch& each) { return each.lasso.has_value(); });
      if (hit == searches.end() && searches.back().property == kNoProperty) {
        result_.warnings.emplace_back(
            "no behaviour satisfies the specification's fairness, so every liveness property holds vacuously");
      }
      if (hit == searches.end() || !hit->lasso || hit->property == kNoProperty) return;
      report_lasso(std::move(*hit->lasso), hit->property, system_, states, result_.next_finding());
      searches.erase(searches.begin(), hit + 1);
      std::erase_if(searches, [&](const GoalSearch& each) {
        return each.property == kNoProperty || !is_wanted(info_.properties[each.property]);
      });
    }
  }

  void check_possibilities() {
    const Possibility possibility(graph_);
    for (size_t index = 0; index < info_.always_possible.size(); ++index) {
      const TemporalCheck& check = info_.always_possible[index];
      if (!is_wanted(check)) continue;
      const Possibility::Answer answer = possibility.check(terms_.translate(check.formula, false), terms_);
      if (answer.first_hopeless != kNoState) {
        Finding& finding = result_.next_finding();
        finding.trace = trace_of(system_, explored_.path_to({answer.first_hopeless}));
        blame_property(check, {.kind = Culprit::Kind::kPossibility, .index = index},
                       violation_text("ALWAYS_POSSIBLE", check.name, check.instance) +
                           ": it cannot be reached from the last state of the trace",
                       finding);
        continue;
      }
      if (answer.undecided == 0) continue;
      result_.warnings.push_back(std::string("ALWAYS_POSSIBLE ") + check.name + " is undecided in " +
                                 count_text(answer.undecided, "state") + (*check.instance == '\0' ? "" : " for ") +
                                 check.instance + ": from there it can be reached only beyond a constraint, if at all");
    }
  }

 private:
  struct GoalSearch {
    size_t property;  ///< kNoProperty if the goal is any fair behaviour.
    Goal goal;
    std::optional<Lasso> lasso = {};
  };

  std::vector<GoalSearch> plan_searches() {
    std::vector<GoalSearch> searches;
    bool needs_fairness = false;
    for (size_t property = 0; property < info_.properties.size(); ++property) {
      if (!is_wanted(info_.properties[property])) continue;
      for (Goal& goal : goals_violating(info_.properties[property].formula, info_, terms_)) {
        needs_fairness |= !goal.finite;
        searches.push_back({property, std::move(goal)});
      }
    }
    const bool may_be_vacuous = needs_fairness && (!info_.fairness.empty() || !info_.assumed.empty());
    if (may_be_vacuous && explored_.exhausted() && graph_.initial_states > 0) {
      searches.push_back({kNoProperty, any_fair_behaviour(info_, terms_)});
    }
    return searches;
  }

  // Searches start in order, and one is left out only if an earlier one has succeeded.
  void run(std::vector<GoalSearch>& searches, WorkerPool& pool, const Monitor& monitor) const {
    std::atomic<size_t> next = 0;
    std::atomic<bool> found = false;
    const size_t tasks = graph_.edges.size() < kEdgesWorthSharing ? 1 : std::min(pool.size(), searches.size());
    pool.run(tasks, [&](size_t /*task*/, size_t /*worker*/) {
      while (!found) {
        const size_t index = next++;
        if (index >= searches.size()) return;
        if (!searches[index].lasso) searches[index].lasso = find_lasso(graph_, searches[index].goal, terms_, monitor);
        if (searches[index].lasso) found = true;
      }
    });
  }

  bool is_wanted(const TemporalCheck& check) const {
    const auto names_it = [&](const Finding& finding) { return finding.violated == check.name; };
    if (!result_.continued) return result_.verdict == Verdict::kOk;
    return !names_it(result_) && std::ranges::none_of(result_.further, names_it);
  }

  const TransitionSystem& system_;
  const TemporalInfo& info_;
  const Explored& explored_;
  const StateGraph& graph_;
  Terms terms_;
  SearchResult& result_;
};

}  // namespace

void check_liveness(const TransitionSystem& system, const Explored& explored, WorkerPool& pool, const Monitor& monitor,
                    SearchResult& result) {
  LivenessCheck check(system, explored, result);
  check.check_properties(pool, monitor);
  const bool has_possibilities = !system.info().temporal.always_possible.empty();
  if (has_possibilities && explored.exhausted() && (result.verdict == Verdict::kOk || result.continued))
    check.check_possibilities();
}

}  // namespace fairway
