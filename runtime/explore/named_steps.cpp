#include "runtime/explore/named_steps.h"

#include <algorithm>

#include "runtime/values/search_point.h"

namespace fairway {
namespace {

// It has room for one state at a time, so it learns of each while the action that makes it is still entered.
class StepFinder final : public Successors {
 public:
  struct Found {};

  StepFinder(const TransitionSystem& system, const char* default_name, const std::function<bool(const Word*)>& wanted)
      : system_(system), default_name_(default_name), wanted_(wanted), row_(system.width()) {
    naming_ = true;
  }

  void enter(uint32_t action, List<Value> arguments) override {
    StepLabel& entered = entered_.emplace_back(StepLabel{&system_.info().actions[action], {}});
    for (const Value argument : arguments) entered.arguments.push_back(intern_constant(argument));
  }
  void leave() override {
    if (!entered_.empty()) entered_.pop_back();
  }

  /// Whether a step is wanted, which is then the last.
  bool run(const Word* from) {
    const ArenaScope temporaries;
    try {
      from == nullptr ? system_.initial(*this) : system_.successors(from, *this);
    } catch (const Found&) {
      return true;
    }
    return last_is_wanted();
  }

  bool last_is_wanted() const {
    const ArenaScope temporaries;
    return next_ != nullptr && wanted_(row_.data());
  }

  const StepLabel& last_label() const { return maker_; }
  FoundStep last() const { return {row_, trace_step(system_, maker_, row_.data(), default_name_)}; }

 private:
  void make_room() override {
    if (last_is_wanted()) throw Found();
    if (entered_.empty()) {
      maker_ = {};
    } else {
      maker_ = entered_.back();
    }
    next_ = row_.data();
    end_ = next_ + row_.size();
  }

  const TransitionSystem& system_;
  const char* default_name_;
  const std::function<bool(const Word*)>& wanted_;
  Row row_;
  std::vector<StepLabel> entered_;
  StepLabel maker_;
};

bool all_hold(const TransitionSystem& system, List<Check> of_state, List<Check> of_step, const Word* from,
              const Word* to) {
  const auto state_satisfies = [&](const Check& check) {
    const LevelScope of_successor(search_point.level + 1);
    return is_true(system, check.query, to);
  };
  const auto step_satisfies = [&](const Check& check) { return is_true(system, check.query, from, to); };
  return std::ranges::all_of(of_state, state_satisfies) &&
         (from == nullptr || std::ranges::all_of(of_step, step_satisfies));
}

}  // namespace

TraceStep trace_step(const TransitionSystem& system, const StepLabel& label, const Word* to, const char* unnamed) {
  if (label.action == nullptr) return {unnamed, {}, nullptr, values_of(system, to)};
  return {label.action->name, label.arguments, label.action->at, values_of(system, to)};
}

std::optional<FoundStep> find_step(const TransitionSystem& system, const Word* from,
                                   const std::function<bool(const Word*)>& wanted) {
  StepFinder finder(system, from == nullptr ? "Init" : "Next", wanted);
  return finder.run(from) ? std::optional(finder.last()) : std::nullopt;
}

void for_each_labelled_step(const TransitionSystem& system, const Word* from,
                            const std::function<bool(const StepLabel&, const Word*)>& take) {
  std::function<bool(const Word*)> stops;
  StepFinder finder(system, "", stops);
  stops = [&](const Word* to) { return !take(finder.last_label(), to); };
  finder.run(from);
}

void for_each_step(const TransitionSystem& system, const Word* from, const std::function<bool(FoundStep)>& take) {
  for_each_labelled_step(system, from, [&](const StepLabel& label, const Word* to) {
    return take({{to, to + system.width()}, trace_step(system, label, to, from == nullptr ? "Init" : "Next")});
  });
}

std::optional<FoundStep> find_step_to(const TransitionSystem& system, const Word* from, const Word* to) {
  return find_step(system, from, [to, width = system.width()](const Word* row) { return same_row(row, to, width); });
}

bool is_true(const TransitionSystem& system, Query query, const Word* state, const Word* next) {
  const ArenaScope temporaries;
  return system.evaluate(query, state, next).is(kTrue);
}

bool is_allowed(const TransitionSystem& system, const Word* from, const Word* to) {
  const TemporalInfo& temporal = system.info().temporal;
  return all_hold(system, temporal.state_restrictions, temporal.step_restrictions, from, to);
}

bool is_within_bounds(const TransitionSystem& system, const Word* from, const Word* to) {
  return all_hold(system, system.info().constraints, system.info().action_constraints, from, to);
}

}  // namespace fairway
