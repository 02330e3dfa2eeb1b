// What is known of lowered code: how the back end will hold it, whether it can fail, and about how long it takes.
#pragma once

#include <unordered_map>

#include "ir/builder.h"

namespace fairway::ir::shapes {

struct Cost {
  Held held = Held::kValue;  ///< kValue promises nothing.
  bool fails = false;
  bool allocates = false;
  double time = 0;  ///< In about the time of an addition.

  /// Whether it may be computed whether or not it is needed.
  bool is_slight() const { return !fails && !allocates && time <= 16; }
};

class Costs {
 public:
  explicit Costs(Builder& builder) : builder_(builder) {}

  const Cost& of(const Expr* code);
  /// A new local. Reading it can fail only if it is lazy.
  const Local* declare(std::string name, At at, Held held, bool fails = false);
  /// Defines a local from declare(), unless that is needless.
  const Expr* let(const Local* local, const Expr* value, const Expr* body, bool eager);

 private:
  Cost compute(const Expr* code);
  Cost of_loop(const Expr* code, Cost cost);

  Builder& builder_;
  std::unordered_map<const Expr*, Cost> exprs_;
  std::unordered_map<const Local*, Cost> locals_;
};

}  // namespace fairway::ir::shapes
