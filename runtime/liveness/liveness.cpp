#include "runtime/liveness/liveness.h"

#include <atomic>
#include <stdexcept>

#include "runtime/explore/trace.h"
#include "runtime/liveness/behaviour.h"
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
  LivenessCheck(const TransitionSystem& system, const Explorer& explorer, SearchResult& result)
      : system_(system),
        info_(system.info().temporal),
        explorer_(explorer),
        graph_(*explorer.graph()),
        terms_(info_.formulas),
        result_(result) {}

  void check_properties(WorkerPool& pool, const Monitor& monitor) {
    std::vector<Hunt> hunts = plan_hunts();
    run(hunts, pool, monitor);
    for (Hunt& hunt : hunts) {
      if (hunt.property != kNoProperty && hunt.lasso) return report_lasso(hunt.property, std::move(*hunt.lasso));
      if (hunt.property == kNoProperty && !hunt.lasso) {
        result_.warnings.emplace_back(
            "no behaviour satisfies the specification's fairness, so every liveness property holds vacuously");
      }
    }
  }

  void check_possibilities() {
    const Possibility possibility(graph_);
    for (size_t index = 0; index < info_.always_possible.size(); ++index) {
      const TemporalCheck& check = info_.always_possible[index];
      const Possibility::Answer answer = possibility.check(terms_.translate(check.formula, false), terms_);
      if (answer.first_hopeless != kNoState) {
        result_.trace = trace_of(system_, explorer_.path_to({answer.first_hopeless}));
        return blame(check, {.kind = Culprit::Kind::kPossibility, .index = index},
                     violation_text("ALWAYS_POSSIBLE", check.name, check.instance) +
                         ": it cannot be reached from the last state of the trace");
      }
      if (answer.undecided == 0) continue;
      result_.warnings.push_back(std::string("ALWAYS_POSSIBLE ") + check.name + " is undecided in " +
                                 count_text(answer.undecided, "state") + (*check.instance == '\0' ? "" : " for ") +
                                 check.instance + ": from there it can be reached only beyond a constraint, if at all");
    }
  }

 private:
  struct Hunt {
    size_t property;  ///< kNoProperty if the goal is any fair behaviour.
    Goal goal;
    std::optional<Lasso> lasso = {};
  };

  std::vector<Hunt> plan_hunts() {
    std::vector<Hunt> hunts;
    bool needs_fairness = false;
    for (size_t property = 0; property < info_.properties.size(); ++property) {
      for (Goal& goal : goals_violating(info_.properties[property].formula, info_, terms_)) {
        needs_fairness |= !goal.finite;
        hunts.push_back({property, std::move(goal)});
      }
    }
    const bool may_be_vacuous = needs_fairness && (!info_.fairness.empty() || !info_.assumed.empty());
    if (may_be_vacuous && explorer_.exhausted() && graph_.initial_states > 0) {
      hunts.push_back({kNoProperty, any_fair_behaviour(info_, terms_)});
    }
    return hunts;
  }

  // Hunts start in order, and one is left out only if an earlier one has succeeded.
  void run(std::vector<Hunt>& hunts, WorkerPool& pool, const Monitor& monitor) const {
    std::atomic<size_t> next = 0;
    std::atomic<bool> found = false;
    const size_t hunters = graph_.edges.size() < kEdgesWorthSharing ? 1 : std::min(pool.size(), hunts.size());
    pool.run(hunters, [&](size_t /*task*/, size_t /*worker*/) {
      while (!found) {
        const size_t index = next++;
        if (index >= hunts.size()) return;
        hunts[index].lasso = find_lasso(graph_, hunts[index].goal, terms_, monitor);
        if (hunts[index].lasso) found = true;
      }
    });
  }

  void report_lasso(size_t property, Lasso found) {
    const QuietScope quiet;
    const TemporalCheck& check = info_.properties[property];
    const Lasso lasso = shortened(std::move(found), graph_, info_, check.formula);
    if (trace_lasso(lasso, system_, explorer_, result_)) {
      const Behaviour behaviour = behaviour_of(result_, system_);
      if (is_counterexample(behaviour, info_, check.formula, lasso.finite)) {
        if (result_.loop)
          result_.loop->fairness = explain_fairness(behaviour, info_).value_or(std::vector<FairnessNote>());
        return blame(check, {.kind = Culprit::Kind::kTemporal, .index = property},
                     violation_text("the property", check.name, check.instance));
      }
    }
    if (system_.info().view == kNoQuery) {
      throw std::logic_error(std::string("the counterexample to ") + check.name + " did not pass its replay");
    }
    fail(check.at, std::string("the property ") + check.name +
                       " fails on the graph of views, but not on the real states along that path: VIEW merges states "
                       "that differ in their steps, the fairness or the property; make it finer, or remove it");
  }

  void blame(const TemporalCheck& check, Culprit culprit, const std::string& message) {
    result_.verdict = Verdict::kProperty;
    result_.violated = check.name;
    result_.at = check.at;
    result_.culprit = culprit;
    result_.message = annotate(check.at, "error", message);
  }

  const TransitionSystem& system_;
  const TemporalInfo& info_;
  const Explorer& explorer_;
  const StateGraph& graph_;
  Terms terms_;
  SearchResult& result_;
};

}  // namespace

void check_liveness(const TransitionSystem& system, const Explorer& explorer, WorkerPool& pool, const Monitor& monitor,
                    SearchResult& result) {
  LivenessCheck check(system, explorer, result);
  check.check_properties(pool, monitor);
  const bool has_possibilities = !system.info().temporal.always_possible.empty();
  if (has_possibilities && explorer.exhausted() && result.verdict == Verdict::kOk) check.check_possibilities();
}

}  // namespace fairway
