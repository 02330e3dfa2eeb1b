#include "runtime/compare/matcher.h"

#include "runtime/error.h"
#include "runtime/explore/named_steps.h"

namespace fairway::comparing {
namespace {

/// For a state that only the other model has, on which a constraint need not even have a value.
bool would_cut(const Side& side, const std::optional<std::vector<Value>>& from, const std::vector<Value>& to) {
  try {
    return side.cuts(from ? row_of(side, *from).data() : nullptr, row_of(side, to).data());
  } catch (const EvalError&) {
    return false;
  }
}

}  // namespace

Matcher::Matcher(const Question& question)
    : question_(question),
      a_(question.pair.a),
      b_(question.pair.b),
      images_(question.pair),
      a_steps_(a_),
      image_(b_.width()),
      targets_(b_),
      kept_index_(a_.width()) {
  if (question.coverage != nullptr && !question.is_coverage_final) notes_.emplace(*question.coverage);
}

std::optional<Mismatch> Matcher::match(const Word* from) {
  const Word* image = nullptr;
  if (from != nullptr) {
    copy_row(images_.of(from), image_.data(), image_.size());
    image = image_.data();
  }
  a_steps_.collect(from);
  // Where all of A's steps are hidden, nothing needs B's yet.
  has_targets_ = false;
  if (from == nullptr || question_.coverage == nullptr) collect_targets(image);

  kept_.clear();
  cut_hidden_.clear();
  indexed_ = 0;
  for (size_t step = 0; step < a_steps_.size(); ++step) {
    if (!follow(from, image, step)) return Mismatch{true, values_of(a_, a_steps_.state(step))};
  }
  return find_untaken(from, image);
}

void Matcher::collect_targets(const Word* image) {
  targets_.collect(image);
  is_taken_.assign(targets_.size(), 0);
  has_targets_ = true;
}

// Most steps are the first to their target, and so need no index.
bool Matcher::is_kept(const Word* state) {
  if (kept_.empty()) return false;
  if (indexed_ == 0) kept_index_.clear(a_steps_.size());
  while (indexed_ < kept_.size()) kept_index_.insert(kept_[indexed_++]);
  return kept_index_.find(state) != RowIndex::kAbsent;
}

/// False if B lacks the step.
bool Matcher::follow(const Word* from, const Word* image, size_t step) {
  const Word* to = a_steps_.state(step);
  if ((from != nullptr && same_row(to, from, a_.width())) || !a_.allows(from, to)) return true;
  bool is_cut = a_.cuts(from, to);
  const Word* to_image = image_unless_cut(to, is_cut);
  const bool is_hidden = image != nullptr && to_image != nullptr && same_row(to_image, image, image_.size());
  if (!is_hidden && !has_targets_) collect_targets(image);
  const uint32_t index = to_image == nullptr || is_hidden ? RowIndex::kAbsent : targets_.find(to_image);
  const bool is_shared = index != RowIndex::kAbsent;

  if (is_shared) {
    is_cut = is_cut || b_.cuts(image, to_image);
  } else if (!is_hidden && !is_cut) {
    if (!b_would_cut(from, to)) return false;
    is_cut = true;
  }
  const bool was_taken = is_shared && std::exchange(is_taken_[index], 1) != 0;
  const bool is_new = (is_shared && !was_taken) || (question_.coverage != nullptr ? !is_kept(to) : !was_taken);
  if (is_cut) {
    counts_.cut += is_new ? 1 : 0;
    if (is_hidden) cut_hidden_.insert(cut_hidden_.end(), to, to + a_.width());
    return true;
  }
  if (is_new) kept_.push_back(to);
  if (from == nullptr) return true;

  counts_.steps += is_new ? 1 : 0;
  if (is_hidden) {
    counts_.hidden_steps += is_new ? 1 : 0;
    pair_actions(a_steps_.label(step), 0);
    return true;
  }
  targets_.for_each_label(index, [&](Label of_b) { pair_actions(a_steps_.label(step), of_b + size_t{1}); });
  return true;
}

// The mapping need not have a value outside the bounds.
const Word* Matcher::image_unless_cut(const Word* to, bool is_cut) {
  try {
    return images_.of(to);
  } catch (const EvalError&) {
    if (!is_cut) throw;
    return nullptr;
  }
}

std::optional<Mismatch> Matcher::find_untaken(const Word* from, const Word* image) {
  Coverage* coverage = from != nullptr ? question_.coverage : nullptr;
  untaken_.clear();
  for (size_t index = 0; has_targets_ && !question_.refines && index < targets_.size(); ++index) {
    if (is_taken_[index] != 0) continue;
    const Word* target = targets_[index];
    if (b_.cuts(image, target) || a_would_cut(image, target)) {
      ++counts_.cut;
    } else if (coverage == nullptr) {
      return Mismatch{false, values_of(b_, target)};
    } else {
      untaken_.resize(index / 64 + 1);
      untaken_.back() |= Word{1} << index % 64;
    }
  }
  if (coverage == nullptr) return std::nullopt;
  if (notes_) {
    notes_->add(image, has_targets_ || question_.refines ? &untaken_ : nullptr, cut_hidden_);
  } else if (const std::optional<Coverage::Lack> lack = coverage->lack_at(image)) {
    return Mismatch{false, lack->successor, lack->is_certain};
  }
  return std::nullopt;
}

bool Matcher::b_would_cut(const Word* from, const Word* to) const {
  const Pair& pair = question_.pair;
  return would_cut(question_.reference.b, from != nullptr ? std::optional(pair.image_values(from)) : std::nullopt,
                   pair.image_values(to));
}

// Only a renaming can be turned round, to let A's constraints speak of a state of B.
bool Matcher::a_would_cut(const Word* image, const Word* target) const {
  const Pair& pair = question_.pair;
  const auto preimage = [&](const Word* row) { return pair.preimage_values(values_of(b_, row)); };
  return question_.coverage == nullptr &&
         would_cut(question_.reference.a, image != nullptr ? std::optional(preimage(image)) : std::nullopt,
                   preimage(target));
}

void Matcher::pair_actions(Label a, size_t column) {
  if (a >= paired_.size()) paired_.resize(a + size_t{1});
  if (column >= paired_[a].size()) paired_[a].resize(column + 1);
  paired_[a][column] = 1;
}

void Matcher::hand_in(Counts& counts) {
  if (notes_) notes_->flush();
  counts.steps += counts_.steps;
  counts.hidden_steps += counts_.hidden_steps;
  counts.cut += counts_.cut;
  for (Label a = 0; a < paired_.size(); ++a) {
    for (Label column = 0; column < paired_[a].size(); ++column) {
      if (paired_[a][column] != 0)
        counts.actions.emplace(a_steps_.name(a), column == 0 ? "" : targets_.name(column - 1));
    }
  }
}

}  // namespace fairway::comparing
