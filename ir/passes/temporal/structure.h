// Reads the structure of temporal formulas: their conjuncts, the instances of their quantifiers, and their level.
#pragma once

#include <optional>
#include <string>

#include "ir/diagnostics.h"
#include "ir/simplify.h"
#include "ir/spec.h"
#include "runtime/model_info.h"

namespace fairway::ir::temporal {

/// The quantifiers that a formula stands under.
struct Nesting {
  uint32_t under = kNoQuantifier;  ///< The innermost of those that are left to the search.
  size_t copies = 1;               ///< That the others, which lie outside those, have made of the formula.
};

/// A quantifier that is left to the search. Its binder is free in the formulas under it.
struct KeptQuantifier {
  const Local* binder;  ///< Without a name if it stands for a condition; its set is then `IF condition THEN ...`.
  const Expr* set;
  uint32_t outer;
  uint32_t depth;
};

struct Conjunct {
  const Expr* formula;
  std::string instance;  ///< The values of the quantifiers that it stood under: "p = 1, q = 2".
  Nesting nesting = {};
};

class Structure {
 public:
  Structure(const Spec& spec, Simplifier& simplifier, Diagnostics& diagnostics)
      : spec_(spec), simplifier_(simplifier), diagnostics_(diagnostics) {}

  /// As many as can be had by distributing [] and =>, and by unrolling \A.
  std::vector<Conjunct> conjuncts(const Expr* formula, Nesting nesting = {});

  /// The body for each value of a temporal quantifier, or if those are too many, the body alone under a new kept
  /// quantifier. Reports a bound that is not a finite constant.
  std::vector<Conjunct> instances(const Expr* quantifier, Nesting nesting);
  const std::vector<KeptQuantifier>& kept() const { return kept_; }

  /// As `bare`. Also, a condition on the values of kept quantifiers, which unrolling would have folded away, becomes a
  /// quantifier over one value or none.
  const Expr* opened(const Expr* formula, Nesting nesting);
  /// The predicate for all values of the kept quantifiers.
  const Expr* for_all_values(const Expr* predicate, uint32_t under);
  /// The expression as a query that asks the search for those values. Sets a bit in `reads` for each.
  const Expr* with_arguments(const Expr* expr, uint32_t under, uint32_t& reads);

  /// Without the names and definitions at the top.
  const Expr* bare(const Expr* expr);

  bool is_over_step(const Expr* predicate) const;
  /// The truth of a predicate on every step that changes nothing, if its form shows that.
  std::optional<bool> when_stuttering(const Expr* predicate);

  /// Whether its form shows that no finite behaviour violates it or, if `negated`, its negation.
  bool is_liveness(const Expr* formula, bool negated = false);

 private:
  bool is_rigid(const Expr* expr, uint32_t under);
  Conjunct keep(const Expr* quantifier, Nesting nesting);
  std::optional<bool> junction_when_stuttering(const Exprs& operands, bool decisive);

  const Spec& spec_;
  Simplifier& simplifier_;
  Diagnostics& diagnostics_;
  std::vector<KeptQuantifier> kept_;
};

}  // namespace fairway::ir::temporal
