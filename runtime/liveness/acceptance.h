// What a cycle of the product must do, as bits: an edge requests some conditions and grants some, and a cycle is
// accepted if each condition that it requests anywhere is granted somewhere.
#pragma once

#include <vector>

#include "runtime/liveness/automaton.h"
#include "runtime/liveness/goals.h"

namespace fairway {

class Acceptance {
 public:
  Acceptance(const Goal& goal, const Terms& terms, const Automaton& automaton, const Alphabet& alphabet);

  /// In each set of conditions.
  size_t words() const { return words_; }

  const Word* requests(Letter letter) {
    if (!known_[letter]) evaluate(letter);
    return &letter_marks_[2 * words_ * letter];
  }
  const Word* grants(Letter letter) { return requests(letter) + words_; }
  /// What every edge from a node in this phase grants besides.
  const Word* phase_grants(Phase phase);
  bool depends_on_phases() const { return automaton_.eventualities() > 0; }

  /// Whether the letter requests something that nothing grants.
  bool is_hopeless(Letter letter) { return has_hopeless_ && overlap(requests(letter), hopeless_.data()); }

  bool overlap(const Word* a, const Word* b) const {
    Word common = 0;
    for (size_t i = 0; i < words_; ++i) common |= a[i] & b[i];
    return common != 0;
  }

 private:
  void evaluate(Letter letter);

  // The goal's conditions come first, and then one for each eventuality of the automaton.
  const std::vector<Condition>& conditions_;
  const Terms& terms_;
  const Automaton& automaton_;
  const Alphabet& alphabet_;
  size_t words_;
  Row hopeless_;
  bool has_hopeless_ = false;
  PageArray<bool> known_;
  PageArray<Word> letter_marks_;
  std::vector<Row> phase_grants_;
};

}  // namespace fairway
