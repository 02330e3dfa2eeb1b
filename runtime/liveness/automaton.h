// A generalised Büchi automaton for a temporal term, built only as far as the model's own letters lead.
//
// To refute a property, the search looks for a behaviour that satisfies its negation. The automaton reads a behaviour
// one letter at a time (a letter is the truth of all atoms on one step), and keeps track of what is still to be shown.
// Its states are called phases here, since "state" means the model's. A phase is a set of terms that the rest of the
// behaviour must satisfy. Reading a letter unfolds each by
//
//     []F  =  F /\ next []F          <>F  =  F \/ next <>F
//
// and decides the part that is about the present step. What is left under "next" is the following phase. A disjunction
// gives several, and one that asks for more than another is dropped.
//
// Example. The negation of P ~> Q is <>(P /\ []~Q).
//
//     phase                  letter        next phases
//     0: {<>(P /\ []~Q)}     P and not Q   0 (wait for a later chance), or 1 (take this one)
//                            any other     0
//     1: {[]~Q}              not Q         1
//                            Q             none
//
// Unfolding alone would let a run stay in phase 0 for ever, so a run is accepted only if it puts off no <>F for ever.
// A <>F that stands under no [] never comes back once it is met: a phase that holds one, such as 0, is on no accepting
// cycle, and is called transient. Each other <>F becomes a condition that the cycle must meet (acceptance.h). Here any
// fair cycle of the model within phase 1 is a counterexample.
//
// This is the tableau of Gerth, Peled, Vardi and Wolper. It can have exponentially many phases, so it is built on
// demand, for the letters that occur, and goals.h keeps fairness out of it.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "runtime/liveness/terms.h"
#include "runtime/storage/state_graph.h"

namespace fairway {

using Phase = uint32_t;

class Automaton {
 public:
  static constexpr Phase kStart = 0;

  Automaton(TermId obligation, const Terms& terms, const Alphabet& alphabet);

  /// Valid until the next call.
  std::span<const Phase> moves(Phase from, Letter letter) {
    const uint32_t kind = letter_kinds_[letter];
    const std::vector<Moves>& known = phases_[from].moves;
    if (kind >= known.size() || !known[kind]) return find_moves(from, letter);
    return *known[kind];
  }

  size_t phases() const { return phases_.size(); }
  /// Nothing is left to satisfy.
  bool is_done(Phase phase) const { return phases_[phase].obligations->empty(); }
  /// No accepting cycle goes through it, since it puts off a <>F that never comes back once it is met.
  bool is_transient(Phase phase) const { return phases_[phase].transient; }

  /// The other <>F, each of which an accepting cycle must somewhere not put off.
  size_t eventualities() const { return recurring_.size(); }
  bool puts_off(Phase phase, size_t eventuality) const;

 private:
  using Obligations = std::vector<TermId>;  ///< Ascending.
  using Choices = std::vector<Obligations>;
  using Moves = std::optional<std::vector<Phase>>;

  struct PhaseInfo {
    const Obligations* obligations;
    bool transient;
    std::vector<Moves> moves;  ///< By kind of letter.
  };

  static constexpr uint32_t kUnknownKind = UINT32_MAX;

  void survey(TermId id, bool under_always);
  Phase phase_of(Obligations obligations);
  uint32_t kind_of(Letter letter);
  std::span<const Phase> find_moves(Phase from, Letter letter);
  Choices unfold(TermId id, const Word* atoms) const;
  Choices unfold_all(const std::vector<TermId>& ids, const Word* atoms) const;

  const Terms& terms_;
  const Alphabet& alphabet_;
  std::vector<TermId> propositions_;  ///< Letters that agree on these are of one kind.
  std::vector<TermId> recurring_;
  std::optional<RowSet> kinds_;
  std::vector<uint32_t> letter_kinds_;
  std::map<Obligations, Phase> phase_numbers_;
  std::vector<PhaseInfo> phases_;
};

}  // namespace fairway
