#include "runtime/simulation/deferred_step.h"

#include "runtime/library/deferrals.h"

namespace fairway {
namespace {

// The first expansion has checked the steps, so a violation must not hide an error here.
SearchOptions past_violations(SearchOptions options) {
  options.continues = true;
  return options;
}

}  // namespace

DeferredStep::DeferredStep(const TransitionSystem& system, const SearchOptions& options, const Monitor& monitor)
    : system_(system),
      expander_(system, past_violations(options), std::nullopt, nullptr),
      slice_(system.width(), monitor) {
  if (system.info().sets_registers && system.info().depends_on_run) registers_.emplace();
}

void DeferredStep::note_registers() {
  if (registers_) copy_registers(*registers_);
}

std::optional<Fault> DeferredStep::finish(StateId number, uint64_t level, const Word* from, const Word* to) {
  using Use = Deferrals::Use;
  const size_t width = system_.width();
  std::vector<Use> plan;
  std::vector<size_t> needed;
  size_t uses = 0;
  bool has_failed = false;
  const auto finds_successor = [&] {
    Deferrals deferrals;
    deferrals.plan = plan;
    deferrals.rehearse_with(registers_);
    slice_.reset(0);
    expander_.set_level(level);
    expander_.expand(number, from, slice_);
    uses = deferrals.met;
    has_failed = deferrals.open > 0;
    for (const Word* row = slice_.rows.begin(); row != slice_.rows.end(); row += width) {
      if (same_row(row, to, width)) return true;
    }
    return false;
  };

  // The plan grows in the order of the uses, since refusing one changes only the numbers of those after it.
  bool is_found = finds_successor();
  while (is_found && plan.size() < uses) {
    plan.push_back(Use::kRefused);
    if (finds_successor()) continue;
    plan.back() = Use::kSkipped;
    needed.push_back(plan.size() - 1);
    is_found = finds_successor();
  }
  if (!is_found) {
    const EvalError error(EvalError::Kind::kEvaluation, nullptr,
                          "TLCDefer needs to take a step again, but the model gave other successors then; move it "
                          "from a step that reads the clock or runs a command to an invariant");
    return Fault{.verdict = verdict_of(error), .culprit = {Culprit::Kind::kNext}, .error = error, .state = number};
  }
  for (const size_t use : needed) plan[use] = Use::kDue;
  finds_successor();
  return has_failed ? slice_.findings.fault : std::nullopt;
}

}  // namespace fairway
