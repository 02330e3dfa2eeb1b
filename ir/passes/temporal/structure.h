// Reads the structure of temporal formulas: their conjuncts, the instances of their quantifiers, and their level.
#pragma once

#include <optional>
#include <string>

#include "ir/diagnostics.h"
#include "ir/simplify.h"
#include "ir/spec.h"

namespace fairway::ir::temporal {

struct Conjunct {
  const Expr* formula;
  std::string instance;  ///< The values of the quantifiers that it stood under: "p = 1, q = 2".
};

class Structure {
 public:
  Structure(const Spec& spec, Simplifier& simplifier, Diagnostics& diagnostics)
      : spec_(spec), simplifier_(simplifier), diagnostics_(diagnostics) {}

  /// As many as can be had by distributing [] and =>, and by unrolling \A.
  std::vector<Conjunct> conjuncts(const Expr* formula);

  /// The body for each value of a temporal quantifier. Reports a bound that is not a finite constant.
  std::vector<Conjunct> instances(const Expr* quantifier);

  /// Without the names and definitions at the top.
  const Expr* bare(const Expr* expr);

  bool is_over_step(const Expr* predicate) const;
  /// The truth of a predicate on every step that changes nothing, if its form shows that.
  std::optional<bool> when_stuttering(const Expr* predicate);

  /// Whether its form shows that no finite behaviour violates it or, if `negated`, its negation.
  bool is_liveness(const Expr* formula, bool negated = false);

 private:
  std::optional<bool> junction_when_stuttering(const Exprs& operands, bool decisive);

  const Spec& spec_;
  Simplifier& simplifier_;
  Diagnostics& diagnostics_;
};

}  // namespace fairway::ir::temporal
