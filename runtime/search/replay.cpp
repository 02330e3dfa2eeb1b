#include "runtime/search/replay.h"

#include <algorithm>
#include <deque>

#include "runtime/error.h"
#include "runtime/explore/fault.h"
#include "runtime/explore/named_steps.h"
#include "runtime/keys/state_keys.h"
#include "runtime/liveness/behaviour.h"
#include "runtime/liveness/unrolled.h"
#include "runtime/support/large_stack.h"

namespace fairway {
namespace {

using Kinds = Culprit::Kind;

/// That a predicate is out of reach can only be confirmed by another search, which looks at this many states at most.
constexpr size_t kMostStatesToRevisit = 20'000;

struct Refuted {
  std::string reason;
};

void require(bool condition, const std::string& otherwise) {
  if (!condition) throw Refuted{otherwise};
}

class Replay {
 public:
  Replay(const Finding& result, const TransitionSystem& system)
      : result_(result), system_(system), temporal_(system.info().temporal) {
    for (const TraceStep& step : result.trace) {
      require(step.state.size() == system.info().variables.size(), "a state has the wrong number of variables");
      states_.push_back(row_of(system, step.state));
    }
  }

  void check() const {
    const Kinds kind = result_.culprit.kind;
    const size_t least_states = kind == Kinds::kConstant || kind == Kinds::kInit ? 0 : kind == Kinds::kStep ? 2 : 1;
    require(states_.size() >= least_states, "the trace is too short");
    for (size_t index = 0; index < states_.size(); ++index) check_step_to(index);

    if (result_.verdict == Verdict::kAssertion || result_.verdict == Verdict::kEvaluationError) return check_error();
    if (kind == Kinds::kTemporal) return check_behaviour();
    if (kind == Kinds::kPossibility) return check_out_of_reach();
    if (result_.verdict == Verdict::kDeadlock) {
      return require(!find_step(system_, last(), [](const Word*) { return true; }), "the last state has a successor");
    }
    require(evaluate_culprit().is(kFalse), "what is said to be violated holds");
  }

  void fail_again() const { evaluate_culprit(); }

 private:
  const Word* last() const { return states_.back().data(); }

  bool is_step(const Word* from, const Word* to) const {
    return (from != nullptr && same_row(from, to, system_.width())) || find_step_to(system_, from, to);
  }

  bool is_inside(const Word* from, const Word* to) const {
    if (from != nullptr && same_row(from, to, system_.width())) return true;
    return is_allowed(system_, from, to) && is_within_bounds(system_, from, to);
  }

  void check_step_to(size_t index) const {
    const Word* from = index == 0 ? nullptr : states_[index - 1].data();
    const Word* to = states_[index].data();
    const std::string state = "state " + std::to_string(index + 1);
    require(is_step(from, to),
            state + (index == 0 ? " is not an initial state" : " does not follow from the one before"));
    const bool may_be_outside = result_.culprit.kind == Kinds::kState || result_.culprit.kind == Kinds::kStep;
    if (index + 1 < states_.size() || !may_be_outside) require(is_inside(from, to), state + " is outside the model");
  }

  Value evaluate_culprit() const {
    const Culprit& culprit = result_.culprit;
    const auto never = [](const Word*) { return false; };
    if (culprit.kind == Kinds::kInit || culprit.kind == Kinds::kNext) {
      find_step(system_, culprit.kind == Kinds::kInit ? nullptr : last(), never);
      return kNothing;
    }
    if (culprit.query == system_.info().view) {
      StateKeys(system_, usable_symmetry(system_)).key_of(last());
      return kNothing;
    }
    if (culprit.kind == Kinds::kConstant) return system_.evaluate(culprit.query, nullptr, nullptr);
    if (culprit.kind == Kinds::kStep)
      return system_.evaluate(culprit.query, states_[states_.size() - 2].data(), last());
    return system_.evaluate(culprit.query, last(), culprit.kind == Kinds::kStuttering ? last() : nullptr);
  }

  void check_error() const {
    try {
      evaluate_culprit();
    } catch (const EvalError& error) {
      return require(verdict_of(error) == result_.verdict, std::string("another error occurs: ") + error.what());
    }
    throw Refuted{"the error does not occur"};
  }

  void check_behaviour() const {
    if (result_.loop) {
      require(result_.loop->start < states_.size(), "the loop starts outside the trace");
      const Row back = row_of(system_, result_.loop->back.state);
      require(is_step(last(), back.data()) && is_inside(last(), back.data()), "the step back is not a step");
      StateKeys keys(system_, std::nullopt);
      const Word* start_key = keys.key_of(states_[result_.loop->start].data());
      const Row start(start_key, start_key + keys.width());
      require(same_row(keys.key_of(back.data()), start.data(), keys.width()), "the loop does not close");
    }
    const Behaviour behaviour = behaviour_of(result_, system_);
    require(!satisfies(behaviour, temporal_, temporal_.properties[result_.culprit.index].formula),
            "the behaviour satisfies the property");
    require(!result_.loop || explain_fairness(behaviour, temporal_), "the loop is not fair");
  }

  void check_out_of_reach() const {
    const uint32_t predicate = temporal_.always_possible[result_.culprit.index].formula;
    StateKeys keys(system_, std::nullopt);
    RowSet seen(keys.width());
    seen.insert(keys.key_of(last()));
    for (std::deque<Row> queue = {states_.back()}; !queue.empty() && seen.size() < kMostStatesToRevisit;
         queue.pop_front()) {
      const Word* from = queue.front().data();
      require(!satisfies({{atoms_on_step(system_, from, from)}}, temporal_, predicate), "the predicate can be reached");
      find_step(system_, from, [&](const Word* to) {
        if (is_inside(from, to) && seen.insert(keys.key_of(to)).is_new) queue.emplace_back(to, to + system_.width());
        return false;
      });
    }
  }

  const Finding& result_;
  const TransitionSystem& system_;
  const TemporalInfo& temporal_;
  std::vector<Row> states_;
};

}  // namespace

void place_error(Finding& result, const TransitionSystem& system) {
  const bool is_error = result.verdict == Verdict::kAssertion || result.verdict == Verdict::kEvaluationError;
  if (!is_error || result.culprit.kind == Kinds::kNone || !system.info().is_repeatable()) return;
  run_on_large_stack([&] {
    const ModelScope scope(system.symbols(), system.info().strict);
    const QuietScope quiet;
    const Unrolled unrolled(system);
    try {
      Replay(result, unrolled.system()).fail_again();
    } catch (const EvalError& error) {
      const std::string found = annotate(result.at, "error", error.what());
      if (!result.message.starts_with(found)) return;
      result.message.replace(0, found.size(), annotate(error.at(), "error", error.what()));
      result.at = error.at();
    }
  });
}

std::optional<std::string> find_replay_fault(const Finding& result, const TransitionSystem& system) {
  if (result.culprit.kind == Kinds::kNone || !system.info().is_repeatable()) return std::nullopt;
  try {
    run_on_large_stack([&] {
      const ModelScope scope(system.symbols(), system.info().strict);
      const QuietScope quiet;
      const Unrolled unrolled(system);
      Replay(result, unrolled.system()).check();
    });
  } catch (const Refuted& refuted) {
    return refuted.reason;
  } catch (const EvalError& error) {
    return annotate(error.at(), "the replay fails", error.what());
  }
  return std::nullopt;
}

}  // namespace fairway
