// Says why a predicate is false.
#pragma once

#include <vector>

#include "ir/eval/environment.h"
#include "ir/program.h"

namespace fairway::ir {

/// The innermost conjunct that is to blame, and the values of the universal quantifiers around it.
struct Explanation {
  At conjunct = nullptr;
  struct Witness {
    const Local* local;
    Value value;  ///< Interned.
  };
  std::vector<Witness> witnesses;
};

/// It leaves the environment in the scope of the conjunct.
Explanation explain_false(const Expr* predicate, Environment& environment);

/// `state` and `next` have a value for each variable; `next` is empty for a predicate over one state.
Explanation explain_false(const Program& program, const Builder& builder, Query query, const std::vector<Value>& state,
                          const std::vector<Value>& next);

}  // namespace fairway::ir
