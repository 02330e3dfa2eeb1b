// What an expression may do, counting the functions that it calls.
#pragma once

#include <unordered_map>

#include "ir/expr.h"

namespace fairway::ir {

class Facts {
 public:
  struct Summary {
    bool unfinished = false;  ///< A function has no body yet, so nothing else here is sure.
    bool effects = false;
    bool asserts = false;
    bool unknowns = false;   ///< A kSolve or kSolveAll remains.
    bool recursive = false;  ///< Of a function: it can call itself.

    /// Whether leaving it unevaluated can hide nothing but an undefined value.
    bool is_silent() const { return !unfinished && !effects && !asserts; }
    /// Of a function: whether a call may be read as its body, however often.
    bool is_transparent() const { return !unfinished && !effects && !recursive; }
  };

  Summary of(const Function* function);
  Summary of(const Expr* expr);

 private:
  std::unordered_map<const Function*, Summary> finished_;
};

}  // namespace fairway::ir
