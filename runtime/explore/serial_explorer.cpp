#include "runtime/explore/serial_explorer.h"

#include <algorithm>
#include <numeric>

#include "runtime/library/run.h"
#include "runtime/values/search_point.h"

namespace fairway {

/// All that is tied to one system's rows.
struct SerialExplorer::Engine {
  Engine(const TransitionSystem& own, SerialExplorer& explorer)
      : system(own),
        width(own.width()),
        group(usable_symmetry(own)),
        expander(own, explorer.options_, group, nullptr),
        slice(width, explorer.monitor_),
        keys(expander.keys().width()) {
    slice.rows.count_actions(own.info().actions.size());
    if (own.info().reads_counts) {
      expander.before_each_step([&explorer](size_t earlier, size_t accepted) {
        explorer.store_successors(accepted);
        explorer.note_counts(earlier + 1);
      });
    }
    if (explorer.graph_) labeller.emplace(own, explorer.graph_->alphabet, explorer.culprit_);
  }

  size_t rows() const { return slice.rows.words() / width; }
  const Word* row(size_t index) const { return slice.rows.begin() + index * width; }
  const Word* key(size_t index) const {
    return expander.keys().trivial() ? row(index) : &slice.keys[index * expander.keys().width()];
  }

  const TransitionSystem& system;
  size_t width;
  std::optional<SymmetryGroup> group;
  Expander expander;
  Slice slice;
  std::optional<Labeller> labeller;
  RowSet keys;
  Row states;  ///< In the order of discovery.
};

SerialExplorer::SerialExplorer(const TransitionSystem& system, const SearchOptions& options, Monitor& monitor)
    : options_(options), monitor_(monitor), earlier_steps_(system.info().actions.size()) {
  const TemporalInfo& temporal = system.info().temporal;
  if (temporal.needs_graph()) graph_ = std::make_unique<StateGraph>(temporal.atoms.size());
  engine_ = std::make_unique<Engine>(system, *this);
}

SerialExplorer::~SerialExplorer() = default;

const TransitionSystem& SerialExplorer::system() const { return engine_->system; }

void SerialExplorer::add_initial_states() {
  const ArenaScope temporaries;
  const TrailScope trail([] { return std::vector<Value>(); });
  RowBuffer all(engine_->width, monitor_);
  const uint64_t cut_before = context.cut_by_assume;
  try {
    note_counts(0);
    set_search_point(options_.seed.value_or(0), kNoState, 0);
    system().initial(all);
  } catch (const EvalError& error) {
    found_.fault = Fault{.verdict = verdict_of(error), .culprit = {Culprit::Kind::kInit}, .error = error};
    return;
  }
  found_.tally.cut_by_assume += context.cut_by_assume - cut_before;
  engine_->slice.reset(kNoState);
  uint64_t listed = 0;
  for (const Word* state = all.begin(); state != all.end(); state += engine_->width) {
    note_counts(++listed);
    engine_->expander.add_initial(state, engine_->slice);
    store_successors(engine_->rows());
  }
  found_.take(engine_->slice.findings);
  initial_states_ = nodes_.size();
  if (!fault()) publish_progress(progress());
}

void SerialExplorer::expand_next() {
  monitor_.throw_if_stopped();
  at_hand_ = options_.depth_first ? waiting_.back() : waiting_.front();
  const Row from = state(at_hand_);
  const TrailScope trail([this] {
    std::vector<Value> states;
    for (const Visit& visit : path_to({at_hand_}))
      states.push_back(state_record(system().info(), values_of(system(), visit.state.data())));
    return states;
  });
  is_at_hand_waiting_ = true;
  targets_.clear();
  note_counts(0);

  Slice& slice = engine_->slice;
  slice.reset(at_hand_);
  engine_->expander.set_level(nodes_[at_hand_].level);
  const uint64_t cut_before = context.cut_by_assume;
  engine_->expander.expand(at_hand_, from.data(), slice);
  slice.findings.tally.cut_by_assume = context.cut_by_assume - cut_before;
  const bool is_at_bound = slice.findings.tally.cut_by_constraint > 0;

  store_successors(engine_->rows());
  found_.take(slice.findings);
  if (graph_ && !fault()) label(at_hand_, from.data(), is_at_bound);
  if (fault()) return;
  expanded_.push_back(at_hand_);
  monitor_.report(progress());
  publish_progress(progress());
  if (nodes_.size() > options_.state_limit) throw Interrupted{"it passed the limit of its states"};
}

// As in TLC, the state at hand no longer waits, and the depth is never below 1.
void SerialExplorer::note_counts(uint64_t generated_here) const {
  Progress now = progress();
  now.generated += generated_here;
  now.waiting -= is_at_hand_waiting_ ? 1 : 0;
  now.depth = std::max<uint64_t>(now.depth, 1);
  note_progress(now);
}

void SerialExplorer::store_successors(size_t end) {
  Engine& engine = *engine_;
  if (std::exchange(is_at_hand_waiting_, false)) options_.depth_first ? waiting_.pop_back() : waiting_.pop_front();
  const uint32_t level = at_hand_ == kNoState ? 1 : nodes_[at_hand_].level + 1;
  for (size_t index = targets_.size(); index < end; ++index) {
    const auto [number, is_new] = engine.keys.insert(engine.key(index));
    targets_.push_back(number);
    if (!is_new) continue;
    engine.states.insert(engine.states.end(), engine.row(index), engine.row(index + 1));
    nodes_.push_back({at_hand_, level, number});
    depth_ = std::max<uint64_t>(depth_, level);
    // TLC queues an initial state before its checks, and any other after them.
    publish_new_state(nodes_.size(), waiting_.size() + (level == 1 ? 1 : 0), depth_);
    engine.expander.check_new_state({at_hand_}, engine.row(index), engine.slice);
    waiting_.push_back(number);
  }
}

void SerialExplorer::label(StateId number, const Word* state, bool is_at_bound) {
  const ArenaScope temporaries;
  Labeller& labeller = *engine_->labeller;
  note_progress(progress());
  set_search_point(options_.seed.value_or(0), number, nodes_[number].level);
  size_t index = 0;
  try {
    const Letter stuttering = labeller.enter(state);
    edges_.add({number, is_at_bound ? labeller.stuttering_at_bound() : stuttering});
    for (; index < targets_.size(); ++index) edges_.add({targets_[index], labeller.step_to(engine_->row(index))});
    edges_.end_node();
  } catch (const EvalError& error) {
    found_.fault = Fault{.verdict = verdict_of(error), .culprit = culprit_, .error = error, .state = number};
    if (culprit_.kind == Culprit::Kind::kStep)
      found_.fault->successor.assign(engine_->row(index), engine_->row(index + 1));
  }
}

// If this is interrupted, the old engine still has the whole search.
void SerialExplorer::move_to(const TransitionSystem& other) {
  const QuietScope quiet;
  auto next = std::make_unique<Engine>(other, *this);
  for (StateId number = 0; number < nodes_.size(); ++number) {
    const ArenaScope temporaries;
    monitor_.throw_if_stopped();
    const Row row = row_of(other, values_of(system(), state(number).data()));
    next->slice.reset(kNoState);
    next->expander.set_level(nodes_[number].level - 1);
    next->expander.add_admitted(row.data(), next->slice);
    // A VIEW that reads a register may give other keys now.
    if (!next->keys.insert(next->key(0)).is_new) return;
    next->states.insert(next->states.end(), row.begin(), row.end());
  }
  earlier_steps_ = steps_by_action();
  engine_ = std::move(next);
}

void SerialExplorer::finish() {
  std::vector<size_t> turns(expanded_.size());
  std::iota(turns.begin(), turns.end(), 0);
  const auto later =
      std::stable_partition(turns.begin(), turns.end(), [&](size_t turn) { return expanded_[turn] < initial_states_; });
  std::vector<StateId> numbers(nodes_.size(), kNoState);
  StateId next = 0;
  for (const size_t turn : turns) numbers[expanded_[turn]] = next++;
  for (StateId& number : numbers) {
    if (number == kNoState) number = next++;
  }

  std::vector<Node> renumbered(nodes_.size());
  for (Node node : nodes_) {
    if (node.parent != kNoState) node.parent = numbers[node.parent];
    renumbered[numbers[node.found_as]] = node;
  }
  nodes_ = std::move(renumbered);
  if (!graph_) return;
  graph_->initial_states = static_cast<size_t>(later - turns.begin());
  for (const size_t turn : turns) {
    for (const Edge edge : edges_[turn]) graph_->edges.add({numbers[edge.target], edge.letter});
    graph_->edges.end_node();
  }
}

Progress SerialExplorer::progress() const {
  return {.distinct = nodes_.size(),
          .generated = found_.tally.generated,
          .depth = depth_,
          .waiting = waiting_.size(),
          .seconds = monitor_.seconds(),
          .initial = initial_states_};
}

std::vector<uint64_t> SerialExplorer::steps_by_action() const {
  std::vector<uint64_t> steps = earlier_steps_;
  for (size_t action = 0; action < steps.size(); ++action) steps[action] += engine_->slice.rows.steps_of(action);
  return steps;
}

Row SerialExplorer::state(StateId number) const {
  const Word* words = &engine_->states[nodes_[number].found_as * engine_->width];
  return {words, words + engine_->width};
}

Path SerialExplorer::path_to(Link last) const {
  Path path;
  for (StateId number = last.state; number != kNoState; number = nodes_[number].parent)
    path.push_back({nodes_[number].found_as, state(number)});
  std::ranges::reverse(path);
  return path;
}

}  // namespace fairway
