#include "driver/induct/bounded_sets.h"

#include <algorithm>

#include "ir/walk.h"

namespace fairway::driver {
namespace {

using ir::Expr;
using ir::Op;

class Bounder {
 public:
  Bounder(const ir::Spec& spec, const frontend::Induction& bounds, ir::Builder& builder)
      : spec_(spec),
        bounds_(bounds),
        builder_(builder),
        predicates_(builder, [this](const ir::Function& from, ir::Function& to) { to.body = predicate(from.body); }),
        sets_(builder, [this](const ir::Function& from, ir::Function& to) { to.body = set(from.body); }) {}

  const Expr* predicate(const Expr* expr) {
    if ((expr->op == Op::kIn || expr->op == Op::kSubset) && is_variable(expr->args[0]))
      return ir::with_args(builder_, expr, {expr->args[0], set(expr->args[1])});
    if (expr->op == Op::kCall) return predicates_.call(expr, expr->args);
    if (expr->op == Op::kNot) return expr;
    return ir::map_args(builder_, expr, [this](const Expr* arg) { return predicate(arg); });
  }

 private:
  bool is_variable(const Expr* expr) const {
    if (expr->op == Op::kMapped) return is_variable(expr->args[0]);
    return expr->op == Op::kRef && std::ranges::count(spec_.variables, expr->local) > 0;
  }

  bool is_of_integers(const Expr* expr) {
    return expr->is(builder_.infinite_set(Kind::kNaturals)->value) ||
           expr->is(builder_.infinite_set(Kind::kIntegers)->value);
  }

  const Expr* set(const Expr* expr) {
    const At at = expr->at;
    if (bounds_.integers && is_of_integers(expr)) {
      const ir::Local* number = builder_.local("number", at);
      const Expr* is_within = builder_.make(Op::kIn, at, {builder_.ref(number), expr});
      return builder_.bind(Op::kFilter, at, {number}, {builder_.literal(*bounds_.integers, at), is_within});
    }
    // A test within the set, as in {n \in Nat : n + 1 \in Nat}, keeps its meaning.
    if (expr->op == Op::kIn || expr->op == Op::kSubset) return expr;
    expr = ir::map_args(builder_, expr, [this](const Expr* arg) { return set(arg); });
    if (expr->op == Op::kCall) return sets_.call(expr, expr->args);
    return expr->op == Op::kSequenceSet && bounds_.max_size ? short_sequences(expr->args[0], at) : expr;
  }

  const Expr* short_sequences(const Expr* items, At at) {
    const auto range = [&](int64_t first, const Expr* last) {
      return builder_.make(Op::kRange, at, {builder_.integer(first), last});
    };
    const ir::Local* length = builder_.local("length", at);
    const Expr* of_length = builder_.make(Op::kFunctionSet, at, {range(1, builder_.ref(length)), items});
    const Expr* lengths = range(0, builder_.integer(*bounds_.max_size));
    return builder_.make(Op::kBigUnion, at, {builder_.bind(Op::kImage, at, {length}, {lengths, of_length})});
  }

  const ir::Spec& spec_;
  const frontend::Induction& bounds_;
  ir::Builder& builder_;
  ir::FunctionCopies predicates_;
  ir::FunctionCopies sets_;
};

}  // namespace

const Expr* with_bounded_sets(const Expr* predicate, const ir::Spec& spec, const frontend::Induction& bounds,
                              ir::Builder& builder) {
  if (!bounds.integers && !bounds.max_size) return predicate;
  return Bounder(spec, bounds, builder).predicate(predicate);
}

}  // namespace fairway::driver
