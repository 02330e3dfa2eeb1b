#include "runtime/explore/expander.h"

#include "runtime/values/context.h"
#include "runtime/values/search_point.h"

namespace fairway {

using Kinds = Culprit::Kind;

Expander::Expander(const TransitionSystem& system, const SearchOptions& options,
                   const std::optional<SymmetryGroup>& group, StateGraph* graph)
    : system_(system),
      info_(system.info()),
      width_(system.width()),
      check_deadlock_(options.check_deadlock.value_or(info_.check_deadlock)),
      continues_(options.continues),
      seed_(options.seed.value_or(0)),
      keys_(system, group,
            options.simulation     ? StateKeys::Form::kUnused
            : options.fingerprints ? StateKeys::Form::kFingerprint
                                   : StateKeys::Form::kExact),
      checks_states_(!info_.invariants.empty() || !info_.temporal.in_every_state.empty() ||
                     !info_.temporal.initially.empty()),
      evaluates_steps_(graph != nullptr || !info_.temporal.in_every_step.empty()),
      sees_stuttering_(info_.depends_on_run || !info_.action_constraints.empty()),
      filters_(evaluates_steps_ || sees_stuttering_ || !keys_.trivial() || !info_.constraints.empty() ||
               !info_.action_constraints.empty() || !info_.temporal.state_restrictions.empty() ||
               !info_.temporal.step_restrictions.empty()),
      successors_seen_(width_) {
  if (graph != nullptr) labeller_.emplace(system, graph->alphabet, culprit_);
}

/// False if the work says so or fails.
template <class Work>
bool Expander::guarded(const Step& step, Slice& slice, Work&& work) {
  const ArenaScope temporaries;
  try {
    return work();
  } catch (const EvalError& error) {
    record(verdict_of(error), step, slice, &error);
    return false;
  }
}

Fault Expander::fault_at(const Step& step, Verdict verdict, const EvalError* error) const {
  Fault fault{.verdict = verdict, .culprit = culprit_, .state = step.source, .holder = step.holder, .level = level_};
  if (check_ != nullptr && check_->query == culprit_.query) fault.check = check_;
  if (error != nullptr) fault.error = *error;
  if (step.to != nullptr) fault.successor.assign(step.to, step.to + width_);
  return fault;
}

void Expander::record(Verdict verdict, const Step& step, Slice& slice, const EvalError* error) {
  if (continues_ && error == nullptr) return slice.findings.pass(fault_at(step, verdict, error));
  keep_first(slice.findings.fault, fault_at(step, verdict, error));
}

bool Expander::satisfies(const Check& check, Culprit::Kind kind, const Step& step) {
  culprit_ = {kind, check.query};
  if (info_.depends_on_run) search_point.level = level_ + (kind == Kinds::kState ? 1 : 0);
  check_ = &check;
  const Value truth = kind == Kinds::kStep ? system_.evaluate(check.query, step.from, step.to)
                                           : system_.evaluate(check.query, step.to, nullptr);
  return truth.is(kTrue);
}

bool Expander::holds(List<Check> checks, Culprit::Kind kind, const Step& step) {
  for (const Check& check : checks) {
    if (!satisfies(check, kind, step)) return false;
  }
  return true;
}

bool Expander::require(List<Check> checks, Verdict verdict, Culprit::Kind kind, const Step& step, Slice& slice) {
  for (const Check& check : checks) {
    try {
      if (satisfies(check, kind, step)) continue;
      record(verdict, step, slice);
      if (!continues_) return false;
    } catch (const EvalError& error) {
      // An invariant often has no value where another is violated. The search does not need it to go on.
      if (!continues_) throw;
      slice.findings.pass(fault_at(step, verdict_of(error), &error));
    }
  }
  return true;
}

void Expander::add_initial(const Word* state, Slice& slice) {
  const Step step{kNoState, nullptr, state};
  ++slice.findings.tally.generated;
  if (info_.depends_on_run) set_search_point(seed_, 0, 0);
  if (guarded(step, slice, [&] { return admit(step, slice); })) copy_row(state, slice.rows.add(width_), width_);
}

void Expander::expand(StateId number, const Word* state, Slice& slice) {
  const Step here{number, state, nullptr};
  const size_t first_word = slice.rows.words();
  culprit_ = {Kinds::kNext};
  if (info_.depends_on_run) set_search_point(seed_, number, level_);
  const bool expanded = guarded(here, slice, [&] {
    system_.successors(state, slice.rows);
    if (check_deadlock_ && slice.rows.words() == first_word) record(Verdict::kDeadlock, here, slice);
    if (labeller_) slice.letters.push_back(labeller_->enter(state));
    return true;
  });
  if (!expanded) {
    slice.rows.truncate(first_word);
    if (labeller_) slice.letters.push_back(0);
  } else {
    slice.findings.tally.generated += (slice.rows.words() - first_word) / width_;
    if (!sees_stuttering_) drop_stuttering(state, first_word, slice);
    if (filters_) filter_successors(number, state, first_word, slice);
  }
  slice.ends.push_back(slice.rows.words());
}

// Where nothing can tell, a step that changes nothing finds no new state and violates nothing.
void Expander::drop_stuttering(const Word* state, size_t first_word, Slice& slice) const {
  with_width(width_, [&](auto width) {
    Word* const first = slice.rows.begin() + first_word;
    const Word* const end = slice.rows.end();
    Word* kept = first;
    for (const Word* row = first; row != end; row += width) {
      const bool moves = !same_row(row, state, width);
      copy_row(row, kept, width);
      kept += moves ? size_t{width} : 0;
    }
    slice.rows.truncate(static_cast<size_t>(kept - slice.rows.begin()));
  });
}

void Expander::filter_successors(StateId number, const Word* state, size_t first_word, Slice& slice) {
  const uint64_t cut_before = slice.findings.tally.cut_by_constraint;
  const size_t stuttering_letter = slice.letters.size() - 1;
  if (evaluates_steps_) successors_seen_.clear((slice.rows.words() - first_word) / width_);

  Word* kept = slice.rows.begin() + first_word;
  for (const Word* row = kept; row != slice.rows.end(); row += width_) {
    if (evaluates_steps_ && !successors_seen_.insert(row).is_new) continue;
    if (before_step_) {
      const Word* const begin = slice.rows.begin();
      before_step_((static_cast<size_t>(row - begin) - first_word) / width_,
                   static_cast<size_t>(kept - begin) / width_);
    }
    const Step step{number, state, row};
    if (!guarded(step, slice, [&] { return admit(step, slice); })) continue;
    copy_row(row, kept, width_);
    kept += width_;
  }
  slice.rows.truncate(static_cast<size_t>(kept - slice.rows.begin()));
  if (labeller_ && slice.findings.tally.cut_by_constraint != cut_before) {
    slice.letters[stuttering_letter] = labeller_->stuttering_at_bound();
  }
}

bool Expander::admit(const Step& step, Slice& slice) {
  const TemporalInfo& temporal = info_.temporal;
  const auto step_satisfies = [&](List<Check> checks) {
    return step.from == nullptr || holds(checks, Kinds::kStep, step);
  };
  if (!holds(temporal.state_restrictions, Kinds::kState, step) || !step_satisfies(temporal.step_restrictions)) {
    return false;
  }
  const bool inside = holds(info_.constraints, Kinds::kState, step) && step_satisfies(info_.action_constraints);
  // Unless the level or a random choice makes it another state, a stuttering step ends where the search has been. So it
  // is no loss if a constraint cuts it, and the graph has it for every state anyway.
  const bool is_idle = sees_stuttering_ && !info_.behaviour_depends_on_run && step.from != nullptr &&
                       same_row(step.from, step.to, width_);
  if (!inside) {
    if (!is_idle) ++slice.findings.tally.cut_by_constraint;
    check_state(step, slice);
  }
  if (step.from != nullptr) require(temporal.in_every_step, Verdict::kProperty, Kinds::kStep, step, slice);
  if (!inside || is_idle) return false;

  // Nothing is added to the slice until nothing can fail.
  const bool labelled = labeller_ && step.from != nullptr;
  const Letter letter = labelled ? labeller_->step_to(step.to) : 0;
  add_key(step.to, slice);
  if (labelled) slice.letters.push_back(letter);
  return true;
}

void Expander::add_key(const Word* state, Slice& slice) {
  if (keys_.trivial()) return;
  culprit_ = {Kinds::kState, info_.view};
  if (info_.depends_on_run) search_point.level = level_ + 1;
  const Word* key = keys_.key_of(state);
  slice.keys.insert(slice.keys.end(), key, key + keys_.width());
}

void Expander::add_admitted(const Word* state, Slice& slice) {
  add_key(state, slice);
  copy_row(state, slice.rows.add(width_), width_);
}

void Expander::check_new_state(Link parent, const Word* state, Slice& slice) {
  const Step step{parent.state, nullptr, state, parent.holder};
  if (info_.depends_on_run) set_search_point(seed_, parent.state, level_);
  guarded(step, slice, [&] {
    check_state(step, slice);
    return true;
  });
}

void Expander::check_state(const Step& step, Slice& slice) {
  const TemporalInfo& temporal = info_.temporal;
  if (!require(info_.invariants, Verdict::kInvariant, Kinds::kState, step, slice)) return;
  if (step.source == kNoState && !require(temporal.initially, Verdict::kProperty, Kinds::kState, step, slice)) return;
  require(temporal.in_every_state, Verdict::kProperty, Kinds::kState, step, slice);
}

}  // namespace fairway
