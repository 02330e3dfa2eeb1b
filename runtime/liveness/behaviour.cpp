#include "runtime/liveness/behaviour.h"

#include <algorithm>

#include "runtime/explore/named_steps.h"

namespace fairway {
namespace {

using Truths = std::vector<bool>;  ///< By position.

// From any position of the loop, all of the loop is still to come.
Truths sometime(const Truths& now, bool wanted, size_t loop_start) {
  Truths later(now.size());
  bool found = std::find(now.begin() + static_cast<ptrdiff_t>(loop_start), now.end(), wanted) != now.end();
  for (size_t position = now.size(); position-- > 0;) later[position] = found = found || now[position] == wanted;
  return later;
}

Truths truths_of(uint32_t formula, const Behaviour& behaviour, const TemporalInfo& info) {
  const Formula& node = info.formulas[formula];
  Truths truths(behaviour.atoms.size(), true);
  if (node.kind == Formula::Kind::kTrue) return truths;
  if (node.kind == Formula::Kind::kAtom) {
    for (size_t position = 0; position < truths.size(); ++position)
      truths[position] = behaviour.atoms[position][node.left];
    return truths;
  }

  truths = truths_of(node.left, behaviour, info);
  if (node.kind == Formula::Kind::kEventually) return sometime(truths, true, behaviour.loop_start);
  if (node.kind == Formula::Kind::kAlways) truths = sometime(truths, false, behaviour.loop_start);
  if (node.kind == Formula::Kind::kAlways || node.kind == Formula::Kind::kNot) {
    truths.flip();
    return truths;
  }
  const Truths right = truths_of(node.right, behaviour, info);
  const bool both = node.kind == Formula::Kind::kAnd;
  for (size_t i = 0; i < truths.size(); ++i) truths[i] = both ? truths[i] && right[i] : truths[i] || right[i];
  return truths;
}

std::optional<FairnessNote> explain(const Fairness& fairness, const Behaviour& behaviour) {
  const auto first_on_loop = [&](uint32_t atom, bool truth) -> std::optional<size_t> {
    for (size_t position = behaviour.loop_start; position < behaviour.atoms.size(); ++position) {
      if (behaviour.atoms[position][atom] == truth) return position;
    }
    return std::nullopt;
  };
  using Reason = FairnessNote::Reason;
  if (const auto taken = first_on_loop(fairness.taken, true)) return {{fairness.name, Reason::kTaken, *taken}};
  if (!first_on_loop(fairness.enabled, true)) return {{fairness.name, Reason::kNeverEnabled, behaviour.loop_start}};
  const auto disabled = first_on_loop(fairness.enabled, false);
  if (disabled && !fairness.strong) return {{fairness.name, Reason::kDisabled, *disabled}};
  return std::nullopt;
}

}  // namespace

std::vector<bool> atoms_on_step(const TransitionSystem& system, const Word* state, const Word* next) {
  const List<Atom> atoms = system.info().temporal.atoms;
  const auto holds = [&](const Atom& atom) {
    // What the search skipped may have no value.
    if (atom.kind == Atom::Kind::kChange && same_row(state, next, system.width())) return false;
    if (atom.only_if != kNoAtom && !is_true(system, atoms[atom.only_if].query, state)) return false;
    return is_true(system, atom.query, state, atom.kind == Atom::Kind::kState ? nullptr : next);
  };
  std::vector<bool> truths;
  for (const Atom& atom : atoms) truths.push_back(holds(atom));
  return truths;
}

Behaviour behaviour_of(const Finding& result, const TransitionSystem& system) {
  const std::vector<TraceStep>& trace = result.trace;
  Behaviour behaviour{{}, result.loop ? result.loop->start : trace.size() - 1};
  const TraceStep& after_last = result.loop ? result.loop->back : trace.back();
  for (size_t position = 0; position < trace.size(); ++position) {
    const Row state = row_of(system, trace[position].state);
    const Row next = row_of(system, (position + 1 < trace.size() ? trace[position + 1] : after_last).state);
    behaviour.atoms.push_back(atoms_on_step(system, state.data(), next.data()));
  }
  return behaviour;
}

bool satisfies(const Behaviour& behaviour, const TemporalInfo& info, uint32_t formula) {
  return truths_of(formula, behaviour, info).front();
}

std::optional<std::vector<FairnessNote>> explain_fairness(const Behaviour& behaviour, const TemporalInfo& info) {
  for (const TemporalCheck& assumed : info.assumed) {
    if (!satisfies(behaviour, info, assumed.formula)) return std::nullopt;
  }
  std::vector<FairnessNote> notes;
  for (const Fairness& fairness : info.fairness) {
    std::optional<FairnessNote> note = explain(fairness, behaviour);
    if (!note) return std::nullopt;
    notes.push_back(std::move(*note));
  }
  return notes;
}

bool is_counterexample(const Behaviour& behaviour, const TemporalInfo& info, uint32_t formula, bool finite) {
  return !satisfies(behaviour, info, formula) && (finite || explain_fairness(behaviour, info));
}

}  // namespace fairway
