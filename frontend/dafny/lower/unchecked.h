// Warns of what Dafny's verifier would check in the model at hand and the search does not, once for each kind.
#pragma once

#include <set>

#include "frontend/dafny/lower/formulas.h"
#include "ir/diagnostics.h"

namespace fairway::frontend::dafny {

enum class Unchecked {
  kUnusedValue,
  kOverflow,
  kStaticMethod,
  kUnboundedCondition,
  kLeastChoice,
  kAssertionBeforeAssumption,
  kLemma,
  kProof,
  kUnreadableStatement,
  kDecreases,
  kReads,
  kAutomaticFrame,
  kWitness,
  kArrayDefault,
  kOutsideObjects,
  kIdentity,
  kInfiniteCollection,
};

class Omissions {
 public:
  explicit Omissions(ir::Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// Does nothing without a place.
  void warn(Unchecked kind, At at);

  /// The operation there, such as an index or a destructor, has no value for some operands.
  void mark_partial(At at) { partial_.insert(at); }
  /// The check there is of an operation on a newtype.
  void mark_overflow(At at) { overflows_.insert(at); }
  bool may_overflow(At at) const { return overflows_.contains(at); }
  /// Whether it holds such an operation or a check, also in what it calls.
  bool may_fail(Term term);

 private:
  ir::Diagnostics& diagnostics_;
  std::set<Unchecked> told_;
  std::set<At> partial_;
  std::set<At> overflows_;
  std::map<const ir::Function*, bool> failing_;
};

/// Whether evaluating the term is sure to evaluate the local. In a method, only an assumption or a branch ends a path.
bool surely_reads(Term term, const ir::Local* local, bool in_method);

/// True, once the value is evaluated: the IR is lazy, and Dafny is not.
Term evaluated(const Formulas& f, Term value);

/// A `let` that evaluates its value first.
Term strictly(const Formulas& f, Term let, bool is_relation);

}  // namespace fairway::frontend::dafny
