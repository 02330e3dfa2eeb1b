#include <algorithm>
#include <unordered_set>

#include "runtime/api/public_steps.h"
#include "runtime/explore/named_steps.h"
#include "runtime/report/typed_text.h"
#include "runtime/search/search.h"
#include "runtime/values/search_point.h"

namespace fairway::api {
namespace {

template <class Item>
std::vector<std::string> names_of(List<Item> items) {
  std::vector<std::string> names;
  for (const Item& item : items) names.emplace_back(item.name);
  return names;
}

Row row_for(const TransitionSystem& system, const State& state) {
  return row_of(system, Access::values(system, state));
}

/// A step within the bounds, and what tells the state that it leads to from others.
struct Transition {
  Step step;
  Word key;
};

std::vector<Transition> transitions_from(const TransitionSystem& system, const State* state, size_t level) {
  const Row row = state != nullptr ? row_for(system, *state) : Row();
  const Word* from = state != nullptr ? row.data() : nullptr;
  const Query view = system.info().view;
  std::vector<Transition> transitions;
  const LevelScope of_state(level);
  for (Step& step : steps_from(system, from)) {
    const Row to = row_for(system, step.state);
    const bool is_idle = to == row && !system.info().depends_on_run;
    if (!is_idle && !is_within_bounds(system, from, to.data())) continue;
    const LevelScope of_successor(level + 1);
    const Word key =
        view != kNoQuery ? intern(system.evaluate(view, to.data(), nullptr)).word() : Access::key(step.state);
    transitions.push_back({std::move(step), key});
  }
  return transitions;
}

}  // namespace

std::string_view Model::name() const { return system_->info().name; }
std::vector<std::string> Model::variables() const { return names_of(system_->info().variables); }
std::vector<std::string> Model::invariants() const { return names_of(system_->info().invariants); }

std::vector<State> Model::initial_states() const {
  std::vector<State> states;
  for (const Step& step : evaluate(*system_, [&] { return steps_from(*system_, nullptr); }))
    states.push_back(step.state);
  return states;
}

std::vector<Step> Model::successors(const State& state) const {
  return evaluate(*system_, [&] { return steps_from(*system_, row_for(*system_, state).data()); });
}

bool Model::holds(std::string_view invariant, const State& state) const {
  const List<Check> all = system_->info().invariants;
  const Check* found = std::ranges::find_if(all, [&](const Check& each) { return invariant == each.name; });
  if (found == all.end()) {
    throw Error("the configuration of " + std::string(name()) + " lists no invariant " + std::string(invariant));
  }
  return evaluate(*system_, [&] { return is_true(*system_, found->query, row_for(*system_, state).data()); });
}

bool Model::is_within_bounds(const State& state) const {
  return evaluate(*system_,
                  [&] { return fairway::is_within_bounds(*system_, nullptr, row_for(*system_, state).data()); });
}

bool Model::for_each_transition(const std::function<bool(std::span<const Step>)>& visit) const {
  constexpr size_t kRoot = SIZE_MAX;
  std::vector<std::pair<size_t, Step>> reached;  // With the parent of each.
  std::unordered_set<Word> seen;
  std::vector<Step> path;
  const auto expand = [&](size_t source) {
    path.clear();
    for (size_t each = source; each != kRoot; each = reached[each].first) path.push_back(reached[each].second);
    std::ranges::reverse(path);
    const State* state = path.empty() ? nullptr : &path.back().state;
    for (Transition& transition : evaluate(*system_, [&] { return transitions_from(*system_, state, path.size()); })) {
      path.push_back(transition.step);
      if (!visit(path)) return false;
      path.pop_back();
      if (seen.insert(transition.key).second) reached.emplace_back(source, std::move(transition.step));
    }
    return true;
  };
  if (!expand(kRoot)) return false;
  for (size_t source = 0; source < reached.size(); ++source) {
    if (!expand(source)) return false;
  }
  return true;
}

CheckResult Model::check(const CheckOptions& options) const {
  const SearchResult found = search(*system_, {.workers = options.workers, .check_deadlock = options.check_deadlock});
  CheckResult result;
  result.verdict = verdict_name(found.verdict);
  result.violated = found.violated;
  result.distinct = found.distinct;
  result.depth = found.depth;
  if (found.loop) result.loop = found.loop->start;
  evaluate(*system_, [&] {
    for (const TraceStep& step : found.trace) result.trace.push_back(public_step(*system_, step));
    result.report = warnings_text(found) + text_report(found, typed_style(system_->info()));
  });
  return result;
}

}  // namespace fairway::api
