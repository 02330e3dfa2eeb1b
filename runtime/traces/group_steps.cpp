#include "runtime/traces/group_steps.h"

#include <algorithm>

#include "runtime/formats.h"
#include "runtime/traces/stepper.h"
#include "runtime/values/expect.h"

namespace fairway {
namespace {

constexpr size_t kBudgetOfSteps = 100'000;

/// kNothing if the action has no such argument.
Value process_by_argument(const StepLabel& label, const ModelInfo& info) {
  if (label.arguments.empty()) return kNothing;
  Value first = label.arguments.front();
  if (*label.action->name == '\0' && label.action->format != kNoFormat) {
    const uint32_t format = parts_of(info.formats[label.action->format], info)[0].format;
    if (format != kNoFormat && info.formats[format].kind == ValueFormat::Kind::kDatatype) {
      const ValueFormat* made_by = first.is_function() ? constructor_of(first, info.formats[format], info) : nullptr;
      if (made_by == nullptr || made_by->part_count == 0) return kNothing;
      first = field_named(first.object(), parts_of(*made_by, info)[0].name);
    }
  }
  return first.is_immediate() ? first : kNothing;
}

/// Of two interned functions on one domain that differ at one key. Otherwise kNothing.
Value changed_key(Value before, Value after) {
  if (!before.is_function() || !after.is_function()) return kNothing;
  const Object& a = before.object();
  const Object& b = after.object();
  if (a.size != b.size || !a.keys.is(b.keys)) return kNothing;
  Value key = kNothing;
  for (size_t i = 0; i < a.size; ++i) {
    if (a[i].is(b[i])) continue;
    if (!key.is(kNothing)) return kNothing;
    key = key_at(a, i);
  }
  return key.is_immediate() ? key : kNothing;
}

Value process_by_change(const std::vector<Value>& before, const std::vector<Value>& after) {
  std::vector<Word> keys;
  for (size_t i = 0; i < before.size(); ++i) {
    if (const Value key = changed_key(before[i], after[i]); !key.is(kNothing)) keys.push_back(key.word());
  }
  const auto most = std::ranges::max_element(keys, {}, [&](Word key) { return std::ranges::count(keys, key); });
  return most == keys.end() ? kNothing : Value::from_word(*most);
}

class Grouper {
 public:
  /// A step, and the state after it.
  struct Move {
    StepLabel label;
    Value process;
    Row to;
  };

  explicit Grouper(const TransitionSystem& system) : system_(system), stepper_(system, kBudgetOfSteps) {}

  /// The first move stands for the initial state. It ends early at a step that cannot be named within the budget.
  void read(const std::vector<TraceStep>& trace, size_t states) {
    moves_ = {{{}, kNothing, row_of(system_, trace.front().state)}};
    for (size_t index = 1; index < states && !stepper_.is_spent(); ++index) {
      Row to = row_of(system_, trace[index].state);
      const StepLabel* label = stepper_.label_of(moves_.back().to, to);
      if (label == nullptr) return;
      const Value process = process_of(*label, moves_.back().to, to);
      moves_.push_back({*label, process, std::move(to)});
    }
  }

  const std::vector<Move>& grouped() {
    for (size_t begin = 1; begin < moves_.size() && !stepper_.is_spent();)
      begin = join_with_previous_run(begin) ? 1 : end_of_run(begin);
    return moves_;
  }

 private:
  Value process_of(const StepLabel& label, const Row& from, const Row& to) const {
    const Value named = process_by_argument(label, system_.info());
    if (!named.is(kNothing)) return named;
    return process_by_change(values_of(system_, from.data()), values_of(system_, to.data()));
  }

  bool is_like(const Move& move, const Row& from, const Stepper::Step& step) const {
    return step.label == move.label && process_of(step.label, from, step.to).is(move.process);
  }

  size_t end_of_run(size_t begin) const {
    size_t end = begin + 1;
    while (end < moves_.size() && moves_[end].process.is(moves_[begin].process)) ++end;
    return end;
  }

  bool join_with_previous_run(size_t begin) {
    const Value process = moves_[begin].process;
    if (process.is(kNothing)) return false;
    size_t gap = begin;
    while (gap > 0 && !moves_[gap - 1].process.is(process)) --gap;
    if (gap == 0) return false;
    size_t previous = gap - 1;
    while (moves_[previous - 1].process.is(process)) --previous;
    return rotate(gap, begin, end_of_run(begin)) || rotate(previous, gap, begin);
  }

  /// Puts the moves from `middle` to `end` before those from `begin` to `middle`, or changes nothing.
  bool rotate(size_t begin, size_t middle, size_t end) {
    const auto first = moves_.begin() + static_cast<ptrdiff_t>(begin) - 1;
    std::vector<Move> part(first, moves_.begin() + static_cast<ptrdiff_t>(end));
    for (size_t moved = 0; moved < end - middle; ++moved) {
      for (size_t place = middle - begin + moved; place > moved; --place) {
        if (!swap(part[place - 1].to, part[place], part[place + 1])) return false;
      }
    }
    std::ranges::move(part, first);
    return true;
  }

  bool swap(const Row& from, Move& first, Move& second) {
    if (stepper_.is_spent()) return false;
    for (const Stepper::Step& early : stepper_.expand(from).steps) {
      if (!is_like(second, from, early) || !stepper_.is_within_bounds(from, early.to)) continue;
      const auto closes = [&](const Stepper::Step& late) {
        return late.to == second.to && is_like(first, early.to, late);
      };
      if (std::ranges::none_of(stepper_.expand(early.to).steps, closes)) continue;
      if (!stepper_.is_within_bounds(early.to, second.to)) continue;
      std::swap(first.label, second.label);
      std::swap(first.process, second.process);
      first.to = early.to;
      return true;
    }
    return false;
  }

  const TransitionSystem& system_;
  Stepper stepper_;
  std::vector<Move> moves_;
};

}  // namespace

void group_steps(const TransitionSystem& system, Finding& result) {
  constexpr size_t kFewestStates = 4;
  const Culprit::Kind kind = result.culprit.kind;
  if (result.trace.size() < kFewestStates || kind == Culprit::Kind::kTemporal || !system.info().is_repeatable()) return;
  const QuietScope quiet;
  Grouper grouper(system);
  // A step that is itself at fault stays the last.
  grouper.read(result.trace, result.trace.size() - (kind == Culprit::Kind::kStep ? 1 : 0));
  const std::vector<Grouper::Move>& moves = grouper.grouped();
  for (size_t index = 1; index < moves.size(); ++index)
    result.trace[index] = trace_step(system, moves[index].label, moves[index].to.data());
}

}  // namespace fairway
