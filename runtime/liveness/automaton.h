// A generalised Büchi automaton for a term, built only as far as the model's own letters lead.
//
// A phase, as its states are called here, is a set of terms that the rest of the behaviour must satisfy. Reading a
// letter unfolds them by []F = F /\ next []F and <>F = F \/ next <>F. A run is accepted if it puts off no <>F for ever.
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
