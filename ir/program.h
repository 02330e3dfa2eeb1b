// How to compute a model: Init and Next as commands, and every other formula as a numbered query.
#pragma once

#include "ir/expr.h"
#include "runtime/model_info.h"

namespace fairway::ir {

struct Program {
  /// Its lists live in the Builder.
  ModelInfo info;
  std::vector<const Local*> variables;
  std::vector<const Local*> next_variables;

  /// Commands. `init` reads nothing, and `next` reads `variables`.
  const Expr* init = nullptr;
  const Expr* next = nullptr;

  struct NamedQuery {
    std::string name;
    const Expr* expr;  ///< Reads `variables` and `next_variables`.
  };
  std::vector<NamedQuery> queries;

  Query add_query(std::string name, const Expr* expr) {
    queries.push_back({std::move(name), expr});
    return static_cast<Query>(queries.size() - 1);
  }
};

}  // namespace fairway::ir
