// Evaluates the atoms for one worker: those over a state once for the state, and of the others only those that may
// hold.
#pragma once

#include <vector>

#include "runtime/explore/result.h"
#include "runtime/storage/state_graph.h"
#include "runtime/transition_system.h"

namespace fairway {

/// The letters that one worker has met, so that it seldom takes the alphabet's lock.
class KnownLetters {
 public:
  explicit KnownLetters(Alphabet& alphabet) : alphabet_(alphabet), bits_(alphabet.words()) {}

  Letter letter_for(const Word* bits) {
    const auto [index, is_new] = bits_.insert(bits);
    if (is_new) letters_.push_back(alphabet_.letter_for(bits));
    return letters_[index];
  }

 private:
  Alphabet& alphabet_;
  RowSet bits_;
  std::vector<Letter> letters_;
};

class Labeller {
 public:
  /// `culprit` is kept at the atom being evaluated.
  Labeller(const TransitionSystem& system, Alphabet& alphabet, Culprit& culprit);

  /// Gives the letter of the state's stuttering step. The other methods are about this state.
  Letter enter(const Word* state);
  Letter step_to(const Word* next);
  Letter stuttering_at_bound();

 private:
  void evaluate(uint32_t atom, Culprit::Kind kind, const Word* next, Row& bits);

  const TransitionSystem& system_;
  List<Atom> atoms_;
  Alphabet& alphabet_;
  Culprit& culprit_;

  const Word* state_ = nullptr;
  Row state_bits_;
  Row stuttering_bits_;
  Row step_bits_;
  std::vector<uint32_t> possible_steps_;
  KnownLetters letters_;
};

}  // namespace fairway
