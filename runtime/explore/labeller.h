// Evaluates the atoms for one worker: those over a state once for the state, and of the others only those that may
// hold.
#pragma once

#include <vector>

#include "runtime/explore/result.h"
#include "runtime/storage/state_graph.h"
#include "runtime/transition_system.h"

namespace fairway {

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
  Letter letter_for(const Row& bits);

  const TransitionSystem& system_;
  List<Atom> atoms_;
  Alphabet& alphabet_;
  Culprit& culprit_;

  const Word* state_ = nullptr;
  Row state_bits_;
  Row stuttering_bits_;
  Row step_bits_;
  std::vector<uint32_t> possible_steps_;

  // The letters that this worker has met, so that it seldom takes the alphabet's lock.
  RowSet known_bits_;
  std::vector<Letter> known_letters_;
};

}  // namespace fairway
