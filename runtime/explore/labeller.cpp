#include "runtime/explore/labeller.h"

#include "runtime/explore/named_steps.h"

namespace fairway {

Labeller::Labeller(const TransitionSystem& system, Alphabet& alphabet, Culprit& culprit)
    : system_(system),
      atoms_(system.info().temporal.atoms),
      alphabet_(alphabet),
      culprit_(culprit),
      letters_(alphabet) {}

Letter Labeller::enter(const Word* state) {
  state_ = state;
  state_bits_.assign(alphabet_.words(), 0);
  for (uint32_t atom = 0; atom < atoms_.size(); ++atom) {
    if (atoms_[atom].kind == Atom::Kind::kState) evaluate(atom, Culprit::Kind::kState, nullptr, state_bits_);
  }

  stuttering_bits_ = state_bits_;
  possible_steps_.clear();
  for (uint32_t index = 0; index < atoms_.size(); ++index) {
    const Atom& atom = atoms_[index];
    if (atom.kind == Atom::Kind::kState) continue;
    if (atom.only_if != kNoAtom && !test_bit(state_bits_.data(), atom.only_if)) continue;
    possible_steps_.push_back(index);
    if (atom.kind == Atom::Kind::kStep) evaluate(index, Culprit::Kind::kStuttering, state, stuttering_bits_);
  }
  return letters_.letter_for(stuttering_bits_.data());
}

Letter Labeller::step_to(const Word* next) {
  step_bits_ = state_bits_;
  for (const uint32_t atom : possible_steps_) evaluate(atom, Culprit::Kind::kStep, next, step_bits_);
  return letters_.letter_for(step_bits_.data());
}

Letter Labeller::stuttering_at_bound() {
  set_bit(stuttering_bits_.data(), alphabet_.at_bound_bit());
  return letters_.letter_for(stuttering_bits_.data());
}

void Labeller::evaluate(uint32_t atom, Culprit::Kind kind, const Word* next, Row& bits) {
  culprit_ = {kind, atoms_[atom].query};
  if (is_true(system_, atoms_[atom].query, state_, next)) set_bit(bits.data(), atom);
}

}  // namespace fairway
