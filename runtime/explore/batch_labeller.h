// Gives the letters that Labeller gives, for a batch of states and their steps.
#pragma once

#include "runtime/explore/labeller.h"
#include "runtime/typed/batch.h"

namespace fairway {

class BatchLabeller {
 public:
  BatchLabeller(List<Atom> atoms, Alphabet& alphabet, typed::Batch& batch)
      : atoms_(atoms), alphabet_(alphabet), words_(alphabet.words()), batch_(batch), letters_(alphabet) {}

  /// The batch holds these states, and may hold others afterwards.
  void enter(const Word* states, size_t count);
  /// The batch holds steps, from the states that `sources` gives.
  void add_steps(const uint16_t* sources, const typed::Lanes& steps);
  /// For each state, the letter of its stuttering step, and then those of the steps that were added.
  void write_letters(const std::vector<uint16_t>& sources, const typed::Lanes& at_bound, std::vector<Letter>& letters);

 private:
  void mark(uint32_t atom, const typed::Lanes& lanes, Row& bits) const;

  List<Atom> atoms_;
  Alphabet& alphabet_;
  size_t words_;
  typed::Batch& batch_;
  KnownLetters letters_;

  std::vector<typed::Lanes> holds_;  ///< By atom, for those over a state.
  // By lane.
  Row state_bits_;
  Row stuttering_bits_;
  Row step_bits_;
  std::vector<Letter> step_letters_;
};

}  // namespace fairway
