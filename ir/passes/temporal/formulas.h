// Builds the atoms and formulas of a TemporalInfo. An atom is a largest part without a temporal operator, so that its
// guards keep working, and equal atoms are one.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "ir/passes/temporal/structure.h"
#include "ir/program.h"

namespace fairway::ir::temporal {

/// Whose formula it is, after which the queries of new atoms are named, and where it stands.
struct Owner {
  std::string name;
  Nesting nesting;
};

class Formulas {
 public:
  Formulas(Program& program, Structure& structure, Simplifier& simplifier, Diagnostics& diagnostics)
      : program_(program), structure_(structure), simplifier_(simplifier), diagnostics_(diagnostics) {}

  uint32_t translate(const Expr* formula, const Owner& owner);
  /// Of a kWeakFair or kStrongFair; the name is left to the caller.
  Fairness fairness(const Expr* condition, const Owner& owner);

  const std::vector<Atom>& atoms() const { return atoms_; }
  const std::vector<Formula>& formulas() const { return formulas_; }

 private:
  using Kind = Formula::Kind;

  uint32_t node(Kind kind, uint32_t left = 0, uint32_t right = 0);
  uint32_t negation(uint32_t operand) { return node(Kind::kNot, operand); }
  uint32_t implication(uint32_t premise, uint32_t conclusion) { return node(Kind::kOr, negation(premise), conclusion); }
  uint32_t junction(Kind kind, const Exprs& operands, const Owner& owner);
  uint32_t quantified(const Expr* formula, const Owner& owner);
  uint32_t predicate(const Expr* expr, const Owner& owner);
  uint32_t meaning(const Fairness& fairness);
  uint32_t atom(Atom::Kind kind, const Expr* expr, const Owner& owner, const char* suffix);

  Program& program_;
  Structure& structure_;
  Simplifier& simplifier_;
  Diagnostics& diagnostics_;
  std::vector<Atom> atoms_;
  std::multimap<size_t, uint32_t> atoms_by_likeness_;
  std::vector<Formula> formulas_;
};

}  // namespace fairway::ir::temporal
