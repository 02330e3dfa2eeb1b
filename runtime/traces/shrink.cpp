#include "runtime/traces/shrink.h"

#include <algorithm>

#include "runtime/support/assertion.h"
#include "runtime/traces/stepper.h"

namespace fairway {
namespace {

using Trace = std::vector<Row>;
using Labels = std::vector<StepLabel>;

constexpr size_t kBudgetOfSteps = 200'000;
/// One action with its arguments may lead to several states, of which so many are followed.
constexpr size_t kWidestReplay = 16;
constexpr size_t kStatesWithOwnSteps = 4000;
constexpr size_t kStatesAroundEach = 200;

/// The states that one attempt has reached, each with the way to it.
class Tree {
 public:
  explicit Tree(const Row& root) : nodes_{{&root, 0, 0}} {}

  size_t size() const { return nodes_.size(); }
  const Row& state(size_t node) const { return *nodes_[node].state; }
  size_t depth(size_t node) const { return nodes_[node].depth; }
  size_t add(size_t parent, const Row& state) {
    nodes_.push_back({&state, parent, depth(parent) + 1});
    return size() - 1;
  }
  /// Without the root.
  void append_path(size_t node, Trace& trace) const {
    trace.resize(trace.size() + depth(node));
    for (auto place = trace.rbegin(); node != 0; node = nodes_[node].parent) *place++ = state(node);
  }

 private:
  struct Node {
    const Row* state;
    size_t parent;
    size_t depth;
  };

  std::vector<Node> nodes_;
};

class Shrinker {
 public:
  Shrinker(const TransitionSystem& system, Trace& trace, const Fault& fault, const Monitor& monitor)
      : system_(system), trace_(trace), fault_(fault), monitor_(monitor), stepper_(system, kBudgetOfSteps) {}

  void run() {
    for (size_t before = SIZE_MAX; trace_.size() < before && trace_.size() > 2;) {
      before = trace_.size();
      drop_steps();
      const Labels own = labels();
      search_from(0, &own, kStatesWithOwnSteps);
      if (trace_.size() < before) continue;
      for (size_t start = trace_.size() - 2; start-- > 0 && trace_.size() == before;)
        search_from(start, nullptr, kStatesAroundEach);
    }
  }

  /// Whether a trace that ends with this step has the fault. If that is an error, `error` becomes the one found.
  bool fails(const Row& from, const Row& to, std::optional<EvalError>* error = nullptr) {
    const auto is_same = [&](const EvalError& found) {
      if (error != nullptr) *error = found;
      return fault_.error && found.at() == fault_.error->at() && found.kind() == fault_.error->kind();
    };
    const Culprit& culprit = fault_.culprit;
    if (culprit.kind == Culprit::Kind::kNext) {
      if (!stepper_.is_within_bounds(from, to)) return false;
      const Stepper::Expansion& next = stepper_.expand(to);
      return next.error ? is_same(*next.error) : !fault_.error && next.is_deadlock;
    }
    try {
      const bool is_step = culprit.kind == Culprit::Kind::kStep;
      const Word* next = culprit.kind == Culprit::Kind::kState ? nullptr : to.data();
      return !is_true(system_, culprit.query, is_step ? from.data() : to.data(), next) && !fault_.error;
    } catch (const EvalError& found) {
      return is_same(found);
    }
  }

 private:
  bool goes_on() const {
    monitor_.throw_if_stopped();
    return !stepper_.is_spent();
  }

  Labels labels() {
    Labels all;
    for (size_t index = 1; index < trace_.size() && goes_on(); ++index) {
      if (const StepLabel* label = stepper_.label_of(trace_[index - 1], trace_[index])) all.push_back(*label);
    }
    return all;
  }

  void drop_steps() {
    Labels kept = labels();
    for (size_t run = kept.size() / 2; run > 0; run /= 2) {
      for (size_t first = 0; first + run <= kept.size() && goes_on();) {
        Labels fewer = kept;
        const auto dropped = fewer.begin() + static_cast<ptrdiff_t>(first);
        fewer.erase(dropped, dropped + static_cast<ptrdiff_t>(run));
        if (replay(fewer)) {
          kept = labels();
        } else {
          first += run;
        }
      }
    }
  }

  /// If the steps lead to the fault, they become the trace.
  bool replay(const Labels& steps) {
    Tree tree(trace_.front());
    std::vector<size_t> current = {0};
    for (size_t index = 0; index < steps.size() && goes_on(); ++index) {
      std::vector<size_t> next;
      for (const size_t node : current) {
        const Row& from = tree.state(node);
        for (const Stepper::Step& step : stepper_.expand(from).steps) {
          if (step.label != steps[index]) continue;
          if (fails(from, step.to)) return adopt(0, tree, tree.add(node, step.to), trace_.size());
          const auto is_same = [&](size_t other) { return tree.state(other) == step.to; };
          if (next.size() == kWidestReplay || std::ranges::any_of(next, is_same)) continue;
          if (stepper_.is_within_bounds(from, step.to)) next.push_back(tree.add(node, step.to));
        }
      }
      if (!next.empty()) current = std::move(next);
    }
    return false;
  }

  /// With only the steps that are `allowed`, unless that is null.
  void search_from(size_t start, const Labels* allowed, size_t most_states) {
    if (!goes_on()) return;
    // The last state counts only by the step that leads to it, which is what `fails` looks at.
    RowSet later(system_.width());
    std::vector<size_t> places;
    for (size_t place = trace_.size() - 1; place-- > start + 1;) {
      if (later.insert(trace_[place].data()).is_new) places.push_back(place);
    }
    struct Cut {
      size_t node, rest, length;
    } best = {0, 0, trace_.size()};
    Tree tree(trace_[start]);
    const auto consider = [&](size_t node, size_t rest) {
      const size_t length = start + 1 + tree.depth(node) + trace_.size() - rest;
      if (length < best.length) best = {node, rest, length};
    };

    RowSet seen(system_.width());
    seen.insert(trace_[start].data());
    for (size_t node = 0; node < std::min(tree.size(), most_states) && goes_on(); ++node) {
      const Row& from = tree.state(node);
      if (start + 2 + tree.depth(node) >= best.length) break;
      for (const Stepper::Step& step : stepper_.expand(from).steps) {
        if (allowed != nullptr && std::ranges::find(*allowed, step.label) == allowed->end()) continue;
        const bool is_new = !seen.contains(step.to.data());
        if ((is_new || fault_.culprit.kind == Culprit::Kind::kStep) && fails(from, step.to)) {
          consider(tree.add(node, step.to), trace_.size());
          break;
        }
        if (!is_new || !stepper_.is_within_bounds(from, step.to)) continue;
        seen.insert(step.to.data());
        const size_t child = tree.add(node, step.to);
        if (const std::optional<uint32_t> index = later.find(step.to.data())) consider(child, places[*index] + 1);
      }
    }
    if (best.node != 0) adopt(start, tree, best.node, best.rest);
  }

  /// The trace up to `start`, the tree's way to the node, and the trace from `rest` on.
  bool adopt(size_t start, const Tree& tree, size_t node, size_t rest) {
    Trace shorter(trace_.begin(), trace_.begin() + static_cast<ptrdiff_t>(start) + 1);
    tree.append_path(node, shorter);
    shorter.insert(shorter.end(), trace_.begin() + static_cast<ptrdiff_t>(rest), trace_.end());
    FAIRWAY_ASSERT(shorter.size() < trace_.size(), "each change makes the trace shorter");
    trace_ = std::move(shorter);
    return true;
  }

  const TransitionSystem& system_;
  Trace& trace_;
  const Fault& fault_;
  const Monitor& monitor_;
  Stepper stepper_;
};

}  // namespace

std::vector<Row> shrink(const TransitionSystem& system, std::vector<Row> states, Fault& fault, const Monitor& monitor) {
  const QuietScope quiet;
  const size_t length = states.size();
  Shrinker shrinker(system, states, fault, monitor);
  try {
    shrinker.run();
  } catch (const Interrupted&) {
    // What has been gained so far is worth showing.
  }
  std::optional<EvalError> error;
  if (fault.error && states.size() < length && shrinker.fails(states[states.size() - 2], states.back(), &error))
    fault.error = error;
  return states;
}

}  // namespace fairway
