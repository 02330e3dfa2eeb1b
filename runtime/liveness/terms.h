// Temporal formulas with negation pushed down to the atoms, simplified as they are built, and each stored once.
#pragma once

#include <map>
#include <vector>

#include "runtime/model_info.h"

namespace fairway {

using TermId = uint32_t;

struct Term {
  /// TRUE is a kAnd of nothing, and FALSE a kOr of nothing.
  enum class Kind : uint8_t { kAtom, kNotAtom, kAnd, kOr, kAlways, kEventually };

  Kind kind;
  uint32_t atom = 0;
  std::vector<TermId> operands = {};  ///< Ascending.

  bool temporal = false;
  bool has_always = false;
  /// Its truth is the same on every suffix of a behaviour, as that of []<>P and <>[]P is.
  bool in_the_limit = false;

  auto operator<=>(const Term&) const = default;
};

class Terms {
 public:
  explicit Terms(List<Formula> formulas) : formulas_(formulas) {}

  const Term& operator[](TermId id) const { return *terms_[id]; }

  TermId translate(uint32_t formula, bool negated);
  TermId atom(uint32_t index, bool negated);
  /// `kind` is kAnd or kOr.
  TermId junction(Term::Kind kind, const std::vector<TermId>& operands);
  /// The operands of a junction of that kind; for any other term, the term alone.
  std::vector<TermId> parts(Term::Kind kind, TermId id) const;

  /// For a term that is not temporal.
  bool holds(TermId id, const Word* atoms) const;

 private:
  TermId modal(Term::Kind kind, TermId operand);
  TermId store(Term term);

  List<Formula> formulas_;
  std::map<std::pair<uint32_t, bool>, TermId> translated_;
  std::map<Term, TermId> ids_;
  std::vector<const Term*> terms_;
};

}  // namespace fairway
