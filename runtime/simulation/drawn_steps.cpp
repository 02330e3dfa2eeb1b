#include "runtime/simulation/drawn_steps.h"

#include "runtime/values/search_point.h"

namespace fairway {
namespace {

/// Collects successors, and groups them by their action and its arguments.
class StepsByAction final : public Successors {
 public:
  explicit StepsByAction(size_t width) : width_(width) { naming_ = true; }

  void enter(uint32_t action, List<Value> arguments) override {
    Word name = action;
    for (const Value argument : arguments) name = mix(mix(name, 1), content_hash(intern(argument)));
    open_.push_back(name);
  }
  void leave() override { open_.pop_back(); }

  Row rows;
  std::vector<std::vector<size_t>> groups;  ///< Where the rows of each start.

 private:
  void make_room() override {
    const auto [group, is_new] = names_.insert(&open_.back());
    if (is_new) groups.emplace_back();
    groups[group].push_back(rows.size());
    rows.resize(rows.size() + width_);
    end_ = rows.data() + rows.size();
    next_ = end_ - width_;
  }

  size_t width_;
  std::vector<Word> open_ = {UINT64_MAX};  ///< Hashes of the actions around the step at hand.
  RowSet names_{1};
};

}  // namespace

void DrawnSteps::successors(const Word* state, Successors& out) const {
  const size_t words = width();
  StepsByAction steps(words);
  model_.successors(state, steps);
  if (steps.groups.empty()) return;
  const std::vector<size_t>& group = steps.groups[next_random(random_) % steps.groups.size()];
  const Word* drawn = &steps.rows[group[next_random(random_) % group.size()]];
  drawn_.assign(drawn, drawn + words);
  const Row& given = hides_others_ ? drawn_ : steps.rows;
  for (size_t start = 0; start < given.size(); start += words) copy_row(&given[start], out.add(words), words);
}

const Word* DrawnSteps::drawn_among(const RowBuffer& rows) const {
  for (const Word* row = rows.begin(); row != rows.end(); row += drawn_.size()) {
    if (same_row(row, drawn_.data(), drawn_.size())) return row;
  }
  return nullptr;
}

}  // namespace fairway
