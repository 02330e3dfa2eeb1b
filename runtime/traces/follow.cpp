#include "runtime/traces/follow.h"

#include <algorithm>
#include <deque>

#include "runtime/explore/fault.h"
#include "runtime/explore/named_steps.h"
#include "runtime/keys/state_keys.h"
#include "runtime/liveness/behaviour.h"
#include "runtime/liveness/lasso_trace.h"
#include "runtime/values/search_point.h"

namespace fairway {
namespace {

using Kinds = Culprit::Kind;

class Follower {
 public:
  Follower(const SavedTrace& saved, const TransitionSystem& system, const SearchOptions& options, SearchResult& result)
      : saved_(saved),
        system_(system),
        info_(system.info()),
        options_(options),
        monitor_(options.for_monitor()),
        result_(result) {}

  std::optional<Departure> run() {
    try {
      const std::optional<Departure> departure = follow_states();
      return departure ? departure : check_end();
    } catch (const Failed&) {
      describe(fault_, result_);
    } catch (const EvalError& error) {
      fault_.verdict = verdict_of(error);
      fault_.error = error;
      describe(fault_, result_);
    }
    result_.trace = trace_to(blamed_);
    return std::nullopt;
  }

 private:
  static constexpr size_t kNone = SIZE_MAX;

  struct Node {
    size_t parent;
    FoundStep step;
  };
  struct Failed {};

  const Word* row(size_t node) const { return node == kNone ? nullptr : nodes_[node].step.state.data(); }

  std::vector<TraceStep> trace_to(size_t node) const {
    std::vector<TraceStep> trace;
    for (; node != kNone; node = nodes_[node].parent) trace.push_back(nodes_[node].step.shown);
    std::ranges::reverse(trace);
    return trace;
  }

  bool matches(const Word* state, const std::vector<Value>& saved) const {
    const std::vector<Value> values = values_of(system_, state);
    for (size_t i = 0; i < values.size(); ++i) {
      if (!saved[i].is(kNothing) && !values[i].is(saved[i]) && !as_saved(values[i]).is(saved[i])) return false;
    }
    return true;
  }

  /// The node is at `level`. Gives whether it has any step at all. Stuttering comes last.
  template <class Wanted>
  bool steps_from(size_t node, size_t level, const Wanted& is_wanted, std::vector<FoundStep>& steps) {
    blamed_ = node;
    fault_ = {.culprit = {node == kNone ? Kinds::kInit : Kinds::kNext}};
    set_search_point(0, 0, level);
    bool has_step = false;
    for_each_labelled_step(system_, row(node), [&](const StepLabel& label, const Word* to) {
      monitor_.throw_if_stopped();
      has_step = true;
      if (is_wanted(to)) {
        steps.push_back({{to, to + system_.width()}, trace_step(system_, label, to, node == kNone ? "Init" : "Next")});
      }
      return true;
    });
    if (node != kNone && is_wanted(row(node))) {
      const FoundStep& here = nodes_[node].step;
      steps.push_back({here.state, {kStutteringAction, {}, nullptr, here.shown.state}});
    }
    return has_step;
  }

  /// Of the step to the node, which is at `level`. If one is false, `fault_` names it.
  bool holds(List<Check> checks, Kinds kind, size_t node, size_t level) {
    const Word* from = row(nodes_[node].parent);
    if (kind == Kinds::kStep && (from == nullptr || same_row(from, row(node), system_.width()))) return true;
    set_search_point(0, 0, kind == Kinds::kStep ? level - 1 : level);
    blamed_ = node;
    return std::ranges::all_of(checks, [&](const Check& check) {
      fault_ = {.culprit = {kind, check.query}, .check = &check, .state = from == nullptr ? kNoState : 0};
      return kind == Kinds::kStep ? is_true(system_, check.query, from, row(node))
                                  : is_true(system_, check.query, row(node));
    });
  }

  void require(List<Check> checks, Verdict verdict, Kinds kind, size_t node, size_t level) {
    if (holds(checks, kind, node, level)) return;
    fault_.verdict = verdict;
    throw Failed();
  }

  /// Whether the search would go on from the node. As there, a state beyond a constraint is still checked.
  bool admit(size_t node, size_t level) {
    const TemporalInfo& temporal = info_.temporal;
    if (!holds(temporal.state_restrictions, Kinds::kState, node, level)) return false;
    if (!holds(temporal.step_restrictions, Kinds::kStep, node, level)) return false;
    require(info_.invariants, Verdict::kInvariant, Kinds::kState, node, level);
    if (level == 1) require(temporal.initially, Verdict::kProperty, Kinds::kState, node, level);
    require(temporal.in_every_state, Verdict::kProperty, Kinds::kState, node, level);
    require(temporal.in_every_step, Verdict::kProperty, Kinds::kStep, node, level);
    return holds(info_.constraints, Kinds::kState, node, level) &&
           holds(info_.action_constraints, Kinds::kStep, node, level);
  }

  /// Adds the nodes that the steps lead to, and lists those that are admitted. Notes in `departure` why one is not.
  void take(size_t parent, std::vector<FoundStep> steps, RowSet& seen, std::vector<size_t>& admitted,
            Departure& departure) {
    for (FoundStep& step : steps) {
      if (seen.contains(step.state.data())) continue;
      nodes_.push_back({parent, std::move(step)});
      const size_t node = nodes_.size() - 1;
      if (admit(node, departure.step + 1)) {
        seen.insert(row(node));
        admitted.push_back(node);
      } else {
        departure = {departure.step, fault_.culprit, nodes_[node].step.shown.state};
        result_.trace = trace_to(parent);
      }
    }
  }

  std::optional<Departure> follow_states() {
    for (size_t index = 0; index < saved_.steps.size(); ++index) {
      Departure departure{index};
      std::vector<size_t> next;
      RowSet seen(system_.width());
      for (const size_t node : frontier_) {
        std::vector<FoundStep> steps;
        steps_from(
            node, index, [&](const Word* to) { return matches(to, saved_.steps[index].state); }, steps);
        take(node, std::move(steps), seen, next, departure);
      }
      if (next.empty()) return depart(departure);
      frontier_ = std::move(next);
    }
    return std::nullopt;
  }

  Departure depart(const Departure& departure) {
    if (departure.obstacle.kind == Kinds::kNone) result_.trace = trace_to(frontier_.front());
    return departure;
  }

  std::optional<Departure> check_end() {
    if (saved_.loop) return close_loop(*saved_.loop);
    for (const size_t node : frontier_) {
      std::vector<FoundStep> none;
      const bool has_step = steps_from(
          node, saved_.steps.size(), [](const Word*) { return false; }, none);
      if (!has_step && options_.check_deadlock.value_or(info_.check_deadlock)) {
        fault_.verdict = Verdict::kDeadlock;
        throw Failed();
      }
      result_.trace = trace_to(node);
      if (violates_finitely()) break;
    }
    return std::nullopt;
  }

  std::optional<Departure> close_loop(size_t start) {
    Departure departure{saved_.steps.size()};
    StateKeys keys(system_, std::nullopt);
    const auto key_of = [&](const Word* state) {
      const Word* key = keys.key_of(state);
      return Row(key, key + keys.width());
    };
    bool closes = false;
    for (const size_t node : frontier_) {
      const std::vector<TraceStep> trace = trace_to(node);
      const Row first = row_of(system_, trace[start].state);
      const Row wanted = key_of(first.data());
      std::vector<FoundStep> steps;
      steps_from(
          node, trace.size(), [&](const Word* to) { return key_of(to) == wanted; }, steps);
      std::vector<size_t> backs;
      RowSet seen(system_.width());
      take(node, std::move(steps), seen, backs, departure);
      for (const size_t back : backs) {
        closes = true;
        const bool is_same = nodes_[back].step.state == first;
        result_.trace = trace;
        result_.loop = Loop{start, nodes_[back].step.shown, is_same && start + 1 == trace.size(), !is_same, {}};
        if (violates_for_ever()) return std::nullopt;
      }
    }
    if (!closes) return depart(departure);
    result_.loop.reset();
    return std::nullopt;
  }

  void blame(size_t property) {
    const TemporalCheck& check = info_.temporal.properties[property];
    blame_property(check, {.kind = Kinds::kTemporal, .index = property},
                   violation_text("the property", check.name, check.instance), result_);
  }

  bool violates_for_ever() {
    const TemporalInfo& temporal = info_.temporal;
    const Behaviour behaviour = behaviour_of(result_, system_);
    const std::optional<std::vector<FairnessNote>> notes = explain_fairness(behaviour, temporal);
    for (size_t property = 0; notes && result_.loop && property < temporal.properties.size(); ++property) {
      if (satisfies(behaviour, temporal, temporal.properties[property].formula)) continue;
      result_.loop->fairness = *notes;
      blame(property);
      return true;
    }
    return false;
  }

  // Whether no continuation of the trace could satisfy some temporal property.
  bool violates_finitely() {
    const TemporalInfo& temporal = info_.temporal;
    if (temporal.properties.empty()) return false;
    StateGraph path(temporal.atoms.size());
    const auto add_edge = [&](size_t from, size_t to) {
      const std::vector<bool> atoms = atoms_on_step(system_, row_of(system_, result_.trace[from].state).data(),
                                                    row_of(system_, result_.trace[to].state).data());
      Row bits(path.alphabet.words());
      for (size_t atom = 0; atom < atoms.size(); ++atom) {
        if (atoms[atom]) set_bit(bits.data(), atom);
      }
      path.edges.add({static_cast<StateId>(to), path.alphabet.letter_for(bits.data())});
    };
    for (size_t place = 0; place < result_.trace.size(); ++place) {
      add_edge(place, place);
      if (place + 1 < result_.trace.size()) add_edge(place, place + 1);
      path.edges.end_node();
    }
    path.initial_states = 1;

    Terms terms(temporal.formulas);
    for (size_t property = 0; property < temporal.properties.size(); ++property) {
      for (const Goal& goal : goals_violating(temporal.properties[property].formula, temporal, terms)) {
        if (!goal.finite || !find_lasso(path, goal, terms, monitor_)) continue;
        blame(property);
        return true;
      }
    }
    return false;
  }

  const SavedTrace& saved_;
  const TransitionSystem& system_;
  const ModelInfo& info_;
  const SearchOptions& options_;
  Monitor monitor_;
  SearchResult& result_;
  std::deque<Node> nodes_;
  std::vector<size_t> frontier_ = {kNone};  ///< The nodes that match the last saved state that was followed.

  // What is being evaluated, and the node at which a trace to its failure would end.
  Fault fault_;
  size_t blamed_ = kNone;
};

}  // namespace

std::optional<Departure> follow(const SavedTrace& saved, const TransitionSystem& system, const SearchOptions& options,
                                SearchResult& result) {
  return Follower(saved, system, options, result).run();
}

}  // namespace fairway
