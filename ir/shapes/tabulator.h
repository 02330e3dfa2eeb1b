// Turns a pure expression over small values into a table, by running the evaluator on every combination of them.
#pragma once

#include "ir/eval/evaluator.h"
#include "ir/shapes/codec.h"

namespace fairway::ir::shapes {

/// An expression that is not lowered, with small values that cannot fail for the locals that it reads.
struct Question {
  const Expr* expr;
  std::vector<const Local*> locals;
  std::vector<Coded> values;

  /// How many combinations of codes there are; saturates.
  uint64_t combinations() const;
};

class Tabulator {
 public:
  explicit Tabulator(Codec& codec) : codec_(codec) {}

  /// In the shape `preferred`, if there is one and all results fit it. Nothing if this takes too long.
  std::optional<Coded> table(const Question& question, const Shape* preferred);

  /// The bit set of the elements for which a condition on `element` holds. Only those that are `possible` are tried,
  /// and those for which it never holds are struck out. Null if it can fail or takes too long.
  const Expr* mask(const Question& condition, const Local* element, const Shape* bits, std::vector<bool>& possible);

 private:
  struct Results {
    std::vector<Value> values;  ///< kNothing for a combination that fails or cannot occur.
    std::vector<std::optional<bool>> failed;
  };

  std::optional<Results> evaluate(const Question& question);
  const Expr* index(const Question& question);
  Coded select(const std::vector<Value>& results, const Expr* index, const Shape* preferred);
  const Shape* shape_for(const std::vector<Value>& results, const Shape* preferred);

  Codec& codec_;
  /// Translation runs before every search, so all tables together get no more than some tens of milliseconds.
  int64_t budget_ = 1'500'000;
  int64_t fuel_ = 0;
  eval::Evaluator evaluator_{&fuel_};
};

}  // namespace fairway::ir::shapes
