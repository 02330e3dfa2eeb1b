#include "runtime/liveness/acceptance.h"

namespace fairway {

Acceptance::Acceptance(const Goal& goal, const Terms& terms, const Automaton& automaton, const Alphabet& alphabet)
    : conditions_(goal.conditions),
      terms_(terms),
      automaton_(automaton),
      alphabet_(alphabet),
      words_(words_for_bits(conditions_.size() + automaton.eventualities())),
      hopeless_(words_),
      known_(alphabet.size()),
      letter_marks_(2 * words_ * alphabet.size()) {
  for (size_t index = 0; index < conditions_.size(); ++index) {
    if (!terms.parts(Term::Kind::kOr, conditions_[index].recurring).empty()) continue;
    set_bit(hopeless_.data(), index);
    has_hopeless_ = true;
  }
}

const Word* Acceptance::phase_grants(Phase phase) {
  while (phase_grants_.size() <= phase) {
    Row grants(words_);
    for (size_t index = 0; index < automaton_.eventualities(); ++index) {
      if (!automaton_.puts_off(static_cast<Phase>(phase_grants_.size()), index)) {
        set_bit(grants.data(), conditions_.size() + index);
      }
    }
    phase_grants_.push_back(std::move(grants));
  }
  return phase_grants_[phase].data();
}

void Acceptance::evaluate(Letter letter) {
  Word* const requests = &letter_marks_[2 * words_ * letter];
  Word* const grants = requests + words_;
  const Word* atoms = alphabet_.bits(letter);
  for (size_t index = 0; index < conditions_.size(); ++index) {
    if (!terms_.holds(conditions_[index].stable, atoms)) set_bit(requests, index);
    if (terms_.holds(conditions_[index].recurring, atoms)) set_bit(grants, index);
  }
  for (size_t index = 0; index < automaton_.eventualities(); ++index) set_bit(requests, conditions_.size() + index);
  known_[letter] = true;
}

}  // namespace fairway
