// Finds an extent for every variable and expression of a program, as a fixed point that ignores the order of steps,
// the guards, and which call a parameter's value came from.
#pragma once

#include <unordered_map>

#include "ir/program.h"
#include "ir/shapes/extent.h"

namespace fairway::ir::shapes {

/// Extents that variables are taken to have, whatever is assigned to them.
using Assumed = std::unordered_map<const Local*, const Extent*>;

class Inference {
 public:
  Inference(const Program& program, Extents& extents, Assumed assumed = {});

  /// Anything, for what the program does not have.
  const Extent* of(const Local* local) const;
  const Extent* of(const Expr* expr) const;

 private:
  const Extent* visit(const Expr* expr);
  const Extent* compute(const Expr* expr);
  const Extent* binding(const Expr* expr);
  const Extent* of_integers(const Expr* expr);
  const Extent* of_sets(const Expr* expr);
  const Extent* of_functions(const Expr* expr);
  const Extent* updated(const Extent* functions, const Extent* key, const Extent* item, bool may_add, bool indexed);
  const Extent* function_over(const Expr* domain, const Extent* item);
  const Extent* one_based(const Extent* index) { return extents_.integers(sum(integers(index), {1, 1})); }
  static Interval integers(const Extent* extent) { return extent->anything ? Interval::all() : extent->integers; }
  const Extent* arg(const Expr* expr, size_t index) const { return of(expr->args[index]); }
  /// What is known of a local, or of a function's result.
  const Extent* current(const void* slot);
  void grow(const void* slot, const Extent* more);

  const Program& program_;
  Extents& extents_;
  Assumed assumed_;
  std::unordered_map<const void*, const Extent*> slots_;
  std::unordered_map<const Expr*, const Extent*> exprs_;
  std::unordered_map<const Function*, int> visited_in_round_;
  int round_ = 0;
  bool changed_ = false;
};

}  // namespace fairway::ir::shapes
