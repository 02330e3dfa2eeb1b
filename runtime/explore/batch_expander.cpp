#include "runtime/explore/batch_expander.h"

#include <algorithm>
#include <numeric>

#include "runtime/error.h"

namespace fairway {
namespace {

using typed::kLanes;

constexpr size_t kFreeFailures = 4;
constexpr size_t kMostDoublings = 12;
/// Among so few rows, a repeat is found faster without a table.
constexpr size_t kFewRows = 16;

}  // namespace

const typed::System* batched(const TransitionSystem& system) {
  return system.info().depends_on_run ? nullptr : dynamic_cast<const typed::System*>(&system);
}

BatchExpander::BatchExpander(const typed::System& system, const SearchOptions& options, StateKeys& keys,
                             StateGraph* graph)
    : info_(system.info()),
      width_(system.width()),
      check_deadlock_(options.check_deadlock.value_or(info_.check_deadlock)),
      evaluates_steps_(graph != nullptr || !info_.temporal.in_every_step.empty()),
      has_step_queries_(evaluates_steps_ || !info_.action_constraints.empty() ||
                        !info_.temporal.step_restrictions.empty()),
      has_queries_(has_step_queries_ || !info_.constraints.empty() || !info_.temporal.state_restrictions.empty()),
      keys_(keys),
      batch_(system),
      gathered_(kLanes * width_),
      successors_seen_(width_) {
  if (graph != nullptr) labeller_.emplace(info_.temporal.atoms, graph->alphabet, batch_);
  if (!has_step_queries_) recent_.emplace(width_);
}

template <class Work>
bool BatchExpander::attempt(Patience& patience, const Work& work) {
  if (patience.skips > 0) {
    --patience.skips;
    return false;
  }
  try {
    if (work()) {
      patience.failures = 0;
      return true;
    }
  } catch (const typed::Unrepeatable&) {
    // Expander runs the effect.
  } catch (const EvalError&) {
    // Expander meets it again.
  }
  if (++patience.failures > kFreeFailures)
    patience.skips = size_t{1} << std::min(patience.failures - kFreeFailures, kMostDoublings);
  return false;
}

bool BatchExpander::expand(StateId first, const Word* states, size_t count, Slice& slice) {
  // Of equal rows, the one from the lowest state has to reach the visited set.
  if (recent_ && first < expanded_) recent_->forget();
  expanded_ = first + static_cast<StateId>(count);
  const size_t words = slice.rows.words();
  const size_t keys = slice.keys.size();
  if (attempt(expanding_, [&] { return add_successors(states, count, slice); })) return true;
  if (recent_) recent_->forget();
  slice.rows.truncate(words);
  slice.keys.resize(keys);
  return false;
}

bool BatchExpander::add_successors(const Word* states, size_t count, Slice& slice) {
  const size_t first_word = slice.rows.words();
  batch_.load(states, nullptr, count);
  const typed::BatchSteps& steps = batch_.successors();
  if (!sort_steps(steps, count, slice)) return false;
  Word* const rows = slice.rows.begin() + first_word;
  if (info_.action_constraints.empty()) drop_known(states, rows);
  if (labeller_) labeller_->enter(states, count);
  if (evaluates_steps_) drop_repeats(rows);
  cut_ = 0;
  at_bound_ = {};
  if (has_queries_ && !filter(states, rows)) return false;
  slice.rows.truncate(first_word + sources_.size() * width_);
  if (!keys_.trivial()) keys_.add_keys(rows, sources_.size(), slice.keys);

  // Nothing can fail from here on.
  places_.assign(count, 0);
  for (size_t row = 0; row < sources_.size(); ++row) places_[sources_[row]] = static_cast<uint32_t>(row + 1);
  for (size_t lane = 0, end = 0; lane < count; ++lane) {
    end = std::max<size_t>(end, places_[lane]);
    slice.ends.push_back(first_word + end * width_);
  }
  if (labeller_) labeller_->write_letters(sources_, at_bound_, slice.letters);
  slice.findings.tally.generated += steps.size();
  slice.findings.tally.cut_by_constraint += cut_ + (uses_recent_ && has_queries_ ? recent_->count_cut_repeats() : 0);
  for (size_t action = 0; action < steps.counts().size(); ++action)
    slice.rows.step_counts()[action] += steps.counts()[action];
  return true;
}

// Adds the steps to the slice, in the order of their states.
bool BatchExpander::sort_steps(const typed::BatchSteps& steps, size_t count, Slice& slice) {
  const size_t total = steps.size();
  const uint16_t* const sources = steps.sources();
  places_.assign(count, 0);
  for (size_t step = 0; step < total; ++step) ++places_[sources[step]];
  if (check_deadlock_ && std::ranges::find(places_, 0) != places_.end()) return false;
  std::exclusive_scan(places_.begin(), places_.end(), places_.begin(), uint32_t{0});
  sources_.resize(total);
  Word* const rows = slice.rows.add_many(total);
  with_width(width_, [&](auto width) {
    const Word* const unsorted = steps.rows();
    for (size_t step = 0; step < total; ++step) {
      const size_t place = places_[sources[step]]++;
      sources_[place] = sources[step];
      copy_row(unsorted + step * width, rows + place * width, width);
    }
  });
  return true;
}

// Those that stutter, and those that were passed on lately.
void BatchExpander::drop_known(const Word* states, Word* rows) {
  const auto keep = [&](const auto& is_kept) {
    with_width(width_, [&](auto width) {
      size_t kept = 0;
      for (const Word* row = rows; const uint16_t source : sources_) {
        const bool stays = is_kept(row, width, !same_row(row, states + source * width, width));
        copy_row(std::exchange(row, row + width), rows + kept * width, width);
        sources_[kept] = source;
        kept += stays ? 1 : 0;
      }
      sources_.resize(kept);
    });
  };
  uses_recent_ = recent_ && sources_.size() < RecentRows::kMostAtOnce;
  if (!uses_recent_) return keep([](const Word* /*row*/, auto /*width*/, bool moves) { return moves; });
  recent_->begin(sources_.size());
  keep([&recent = *recent_](const Word* row, auto width, bool moves) { return recent.is_new(row, width, moves); });
}

void BatchExpander::drop_repeats(Word* rows) {
  with_width(width_, [&](auto width) {
    size_t kept = 0;
    for (size_t step = 0, end = 0; step < sources_.size();) {
      while (end < sources_.size() && sources_[end] == sources_[step]) ++end;
      const bool are_few = end - step <= kFewRows;
      if (!are_few) successors_seen_.clear(end - step);
      for (const size_t first = kept; step < end; ++step) {
        const Word* row = rows + step * width;
        bool is_repeat = !are_few && !successors_seen_.insert(row).is_new;
        for (size_t other = first; are_few && other < kept; ++other)
          is_repeat |= same_row(rows + other * width, row, width);
        copy_row(row, rows + kept * width, width);
        sources_[kept] = sources_[step];
        kept += is_repeat ? 0 : 1;
      }
    }
    sources_.resize(kept);
  });
}

bool BatchExpander::filter(const Word* states, Word* rows) {
  size_t kept = 0;
  for (size_t first = 0; first < sources_.size(); first += kLanes) {
    const size_t count = std::min(kLanes, sources_.size() - first);
    Lanes admitted;
    Lanes cut;
    if (!admit(states, rows + first * width_, &sources_[first], count, admitted, cut)) return false;
    cut_ += cut.count();
    if (labeller_) cut.for_each([&](size_t lane) { at_bound_.add(sources_[first + lane]); });
    if (uses_recent_) cut.for_each([&](size_t lane) { recent_->note_cut(first + lane); });
    with_width(width_, [&](auto width) {
      admitted.for_each([&](size_t lane) {
        copy_row(rows + (first + lane) * width, rows + kept * width, width);
        sources_[kept++] = sources_[first + lane];
      });
    });
  }
  sources_.resize(kept);
  return true;
}

// As Expander::admit. A query is asked only of the steps of which that would ask it.
bool BatchExpander::admit(const Word* states, const Word* rows, const uint16_t* sources, size_t count, Lanes& kept,
                          Lanes& cut) {
  const TemporalInfo& temporal = info_.temporal;
  Lanes idle = {};
  for (size_t lane = 0; has_step_queries_ && lane < count; ++lane) {
    copy_row(states + sources[lane] * width_, &gathered_[lane * width_], width_);
    if (!info_.action_constraints.empty() && same_row(&gathered_[lane * width_], rows + lane * width_, width_))
      idle.add(lane);
  }
  const auto at_states = [&] { batch_.load(rows, nullptr, count); };
  const auto at_steps = [&] { batch_.load(gathered_.data(), rows, count); };
  const auto passing_both = [&](List<Check> of_states, List<Check> of_steps, Lanes lanes) {
    if (!of_states.empty()) at_states();
    lanes = passing(of_states, lanes);
    if (!of_steps.empty()) at_steps();
    return passing(of_steps, lanes);
  };
  const Lanes allowed = passing_both(temporal.state_restrictions, temporal.step_restrictions, Lanes::first(count));
  const Lanes inside = passing_both(info_.constraints, info_.action_constraints, allowed);
  if (const Lanes outside = allowed - inside; outside.any()) {
    if (!info_.action_constraints.empty()) at_states();
    if (!pass(info_.invariants, outside) || !pass(temporal.in_every_state, outside)) return false;
  }
  cut = allowed - inside - idle;
  kept = inside - idle;
  if (!evaluates_steps_) return true;
  at_steps();
  if (!pass(temporal.in_every_step, allowed)) return false;
  if (labeller_) labeller_->add_steps(sources, kept);
  return true;
}

typed::Lanes BatchExpander::passing(List<Check> checks, Lanes lanes) {
  for (const Check& check : checks) lanes = batch_.where_true(check.query, lanes);
  return lanes;
}

bool BatchExpander::all_pass(const Slice& slice, size_t first) {
  const size_t count = std::min(kLanes, slice.bundle.claims.size() - first);
  const bool has_initial = slice.first == kNoState && !info_.temporal.initially.empty();
  return !has_initial && attempt(checking_, [&] {
    for (size_t lane = 0; lane < count; ++lane)
      copy_row(slice.rows.begin() + slice.bundle.claims[first + lane].index * width_, &gathered_[lane * width_],
               width_);
    batch_.load(gathered_.data(), nullptr, count);
    return pass(info_.invariants, batch_.all()) && pass(info_.temporal.in_every_state, batch_.all());
  });
}

}  // namespace fairway
