#include "runtime/liveness/automaton.h"

#include <algorithm>
#include <iterator>

namespace fairway {
namespace {

using Kinds = Term::Kind;
using Ids = std::vector<TermId>;

bool has(const Ids& ids, TermId id) { return std::ranges::find(ids, id) != ids.end(); }

Ids united(const Ids& a, const Ids& b) {
  Ids both;
  std::ranges::set_union(a, b, std::back_inserter(both));
  return both;
}

// A choice that asks for more than another does is never needed.
void add_choice(std::vector<Ids>& choices, Ids choice) {
  if (std::ranges::any_of(choices, [&](const Ids& other) { return std::ranges::includes(choice, other); })) return;
  std::erase_if(choices, [&](const Ids& other) { return std::ranges::includes(other, choice); });
  choices.push_back(std::move(choice));
}

}  // namespace

Automaton::Automaton(TermId obligation, const Terms& terms, const Alphabet& alphabet)
    : terms_(terms), alphabet_(alphabet), letter_kinds_(alphabet.size(), kUnknownKind) {
  survey(obligation, false);
  kinds_.emplace(words_for_bits(propositions_.size()));
  phase_of(terms.parts(Kinds::kAnd, obligation));
}

void Automaton::survey(TermId id, bool under_always) {
  const Term& term = terms_[id];
  if (!term.temporal) {
    // The first phase holds the conjuncts of its term one by one.
    for (const TermId part : terms_.parts(Kinds::kAnd, id)) {
      if (!has(propositions_, part)) propositions_.push_back(part);
    }
    return;
  }
  if (term.kind == Kinds::kEventually && under_always && !has(recurring_, id)) recurring_.push_back(id);
  for (const TermId operand : term.operands) survey(operand, under_always || term.kind == Kinds::kAlways);
}

bool Automaton::puts_off(Phase phase, size_t eventuality) const {
  return has(*phases_[phase].obligations, recurring_[eventuality]);
}

Phase Automaton::phase_of(Obligations obligations) {
  const auto [entry, is_new] = phase_numbers_.try_emplace(std::move(obligations), phases_.size());
  if (is_new) {
    const auto can_recur = [&](TermId id) { return terms_[id].kind == Kinds::kAlways || has(recurring_, id); };
    phases_.push_back({&entry->first, !std::ranges::all_of(entry->first, can_recur), {}});
  }
  return entry->second;
}

uint32_t Automaton::kind_of(Letter letter) {
  uint32_t& kind = letter_kinds_[letter];
  if (kind != kUnknownKind) return kind;
  Row truths(words_for_bits(propositions_.size()));
  for (size_t index = 0; index < propositions_.size(); ++index) {
    if (terms_.holds(propositions_[index], alphabet_.bits(letter))) set_bit(truths.data(), index);
  }
  return kind = kinds_->insert(truths.data()).index;
}

std::span<const Phase> Automaton::find_moves(Phase from, Letter letter) {
  const uint32_t kind = kind_of(letter);
  if (kind >= phases_[from].moves.size()) phases_[from].moves.resize(kind + 1);
  if (!phases_[from].moves[kind]) {
    std::vector<Phase> targets;
    for (Obligations& choice : unfold_all(*phases_[from].obligations, alphabet_.bits(letter))) {
      targets.push_back(phase_of(std::move(choice)));
    }
    phases_[from].moves[kind] = std::move(targets);
  }
  return *phases_[from].moves[kind];
}

/// The ways to satisfy the term on this letter, each by what it leaves for later.
Automaton::Choices Automaton::unfold(TermId id, const Word* atoms) const {
  const Term& term = terms_[id];
  if (!term.temporal) return Choices(terms_.holds(id, atoms) ? 1 : 0);
  if (term.kind == Kinds::kAnd) return unfold_all(term.operands, atoms);

  Choices choices;
  for (const TermId operand : term.operands) {
    for (Obligations& choice : unfold(operand, atoms)) {
      add_choice(choices, term.kind == Kinds::kAlways ? united(choice, {id}) : std::move(choice));
    }
  }
  if (term.kind == Kinds::kEventually) add_choice(choices, {id});
  return choices;
}

Automaton::Choices Automaton::unfold_all(const std::vector<TermId>& ids, const Word* atoms) const {
  Choices choices(1);
  for (const TermId id : ids) {
    Choices combined;
    for (const Obligations& addition : unfold(id, atoms)) {
      for (const Obligations& choice : choices) add_choice(combined, united(choice, addition));
    }
    choices = std::move(combined);
  }
  return choices;
}

}  // namespace fairway
