#include "runtime/explore/batch_labeller.h"

namespace fairway {

using typed::Lanes;

void BatchLabeller::mark(uint32_t atom, const Lanes& lanes, Row& bits) const {
  lanes.for_each([&](size_t lane) { set_bit(&bits[lane * words_], atom); });
}

void BatchLabeller::enter(const Word* states, size_t count) {
  const Lanes all = Lanes::first(count);
  step_letters_.clear();
  holds_.resize(atoms_.size());
  state_bits_.assign(count * words_, 0);
  for (uint32_t atom = 0; atom < atoms_.size(); ++atom) {
    if (atoms_[atom].kind != Atom::Kind::kState) continue;
    holds_[atom] = batch_.where_true(atoms_[atom].query, all);
    mark(atom, holds_[atom], state_bits_);
  }
  stuttering_bits_ = state_bits_;
  batch_.load(states, states, count);
  for (uint32_t index = 0; index < atoms_.size(); ++index) {
    const Atom& atom = atoms_[index];
    if (atom.kind != Atom::Kind::kStep) continue;
    mark(index, batch_.where_true(atom.query, atom.only_if == kNoAtom ? all : holds_[atom.only_if]), stuttering_bits_);
  }
}

void BatchLabeller::add_steps(const uint16_t* sources, const Lanes& steps) {
  step_bits_.resize(typed::kLanes * words_);
  std::array<Lanes, typed::kLanes> from;  // By state: its steps.
  Lanes states = {};
  steps.for_each([&](size_t lane) {
    const size_t source = sources[lane];
    copy_row(&state_bits_[source * words_], &step_bits_[lane * words_], words_);
    if (!states.has(source)) from[source] = {};
    states.add(source);
    from[source].add(lane);
  });
  for (uint32_t index = 0; index < atoms_.size(); ++index) {
    const Atom& atom = atoms_[index];
    if (atom.kind == Atom::Kind::kState) continue;
    Lanes possible = atom.only_if == kNoAtom ? steps : Lanes{};
    if (atom.only_if != kNoAtom)
      (states & holds_[atom.only_if]).for_each([&](size_t source) { possible = possible | from[source]; });
    mark(index, batch_.where_true(atom.query, possible), step_bits_);
  }
  steps.for_each([&](size_t lane) { step_letters_.push_back(letters_.letter_for(&step_bits_[lane * words_])); });
}

void BatchLabeller::write_letters(const std::vector<uint16_t>& sources, const Lanes& at_bound,
                                  std::vector<Letter>& letters) {
  for (size_t lane = 0, step = 0; lane * words_ < stuttering_bits_.size(); ++lane) {
    Word* bits = &stuttering_bits_[lane * words_];
    if (at_bound.has(lane)) set_bit(bits, alphabet_.at_bound_bit());
    letters.push_back(letters_.letter_for(bits));
    for (; step < sources.size() && sources[step] == lane; ++step) letters.push_back(step_letters_[step]);
  }
}

}  // namespace fairway
