#include "runtime/simulation/drawn_steps.h"

#include "runtime/values/search_point.h"

namespace fairway {
namespace {

/// Collects successors, and groups them by their action and its arguments.
class StepsByAction final : public Successors {
 public:
  StepsByAction(const TransitionSystem& model, std::vector<DrawnCount>& counts)
      : width_(model.width()), info_(model.info()), counts_(counts) {
    naming_ = true;
  }

  void enter(uint32_t action, List<Value> arguments) override {
    Word name = action;
    for (const Value argument : arguments) name = mix(mix(name, 1), content_hash(intern(argument)));
    open_.push_back(name);
    if (!entered_.empty())
      counts_[static_cast<size_t>(entered_.back().action - info_.actions.begin())].has_inner_actions = true;
    StepLabel& label = entered_.emplace_back(StepLabel{&info_.actions[action]});
    if (!info_.reads_counts) return;
    for (const Value argument : arguments) label.arguments.push_back(intern(argument));
  }
  void leave() override {
    open_.pop_back();
    entered_.pop_back();
  }

  Row rows;
  std::vector<StepLabel> actions;           ///< Of each row.
  std::vector<std::vector<size_t>> groups;  ///< Where the rows of each start.

 private:
  void make_room() override {
    const auto [group, is_new] = names_.insert(&open_.back());
    if (is_new) groups.emplace_back();
    groups[group].push_back(rows.size());
    actions.push_back(entered_.empty() ? StepLabel() : entered_.back());
    rows.resize(rows.size() + width_);
    end_ = rows.data() + rows.size();
    next_ = end_ - width_;
  }

  size_t width_;
  const ModelInfo& info_;
  std::vector<DrawnCount>& counts_;
  std::vector<StepLabel> entered_;
  std::vector<Word> open_ = {UINT64_MAX};  ///< Hashes of the actions around the step at hand.
  RowSet names_{1};
};

}  // namespace

void DrawnSteps::successors(const Word* state, Successors& out) const {
  const size_t words = width();
  StepsByAction steps(model_, steps_by_action_);
  model_.successors(state, steps);
  if (steps.groups.empty()) return;
  const std::vector<size_t>& group = steps.groups[next_random(random_) % steps.groups.size()];
  const size_t drawn = group[next_random(random_) % group.size()];
  successors_ = std::move(steps.rows);
  actions_ = std::move(steps.actions);
  drawn_.assign(&successors_[drawn], &successors_[drawn] + words);
  drawn_index_ = drawn / words;
  if (const ActionInfo* action = actions_[drawn_index_].action)
    steps_by_action_[static_cast<size_t>(action - info().actions.begin())].steps += hides_others_ ? 1 : group.size();
  const Row& given = hides_others_ ? drawn_ : successors_;
  for (size_t start = 0; start < given.size(); start += words) copy_row(&given[start], out.add(words), words);
}

const StepLabel& DrawnSteps::action_of(const Word* successor) const {
  const size_t words = width();
  if (same_row(successor, drawn_.data(), words)) return actions_[drawn_index_];
  size_t index = 0;
  while (!same_row(successor, &successors_[index * words], words)) ++index;
  return actions_[index];
}

const Word* DrawnSteps::drawn_among(const RowBuffer& rows) const {
  for (const Word* row = rows.begin(); row != rows.end(); row += drawn_.size()) {
    if (same_row(row, drawn_.data(), drawn_.size())) return row;
  }
  return nullptr;
}

}  // namespace fairway
