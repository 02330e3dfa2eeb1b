#include "ir/solver/totality.h"

#include <algorithm>

#include "ir/type.h"

namespace fairway::ir::solver {
namespace {

// Overflow aside: it is an error of the checker's range, whatever guards it.
bool is_total_when_typed(Op op) {
  constexpr Op kTotal[] = {
      Op::kAnd,     Op::kOr,       Op::kNot,      Op::kImplies,      Op::kEquivalent, Op::kIf,          Op::kEqual,
      Op::kBoolean, Op::kAdd,      Op::kSubtract, Op::kNegate,       Op::kLess,       Op::kLessEqual,   Op::kRange,
      Op::kIn,      Op::kSubset,   Op::kUnion,    Op::kIntersection, Op::kDifference, Op::kCardinality, Op::kDomain,
      Op::kValues,  Op::kPut,      Op::kTag,      Op::kIsFunction,   Op::kIsSequence, Op::kLength,      Op::kAppend,
      Op::kConcat,  Op::kPowerSet, Op::kExcept,   Op::kLet};
  return std::find(std::begin(kTotal), std::end(kTotal), op) != std::end(kTotal);
}

}  // namespace

const Type* type_of(const Expr* expr) {
  if (expr->op == Op::kRef) return expr->local->type;
  if (expr->op != Op::kApply || !expr->args[1]->is_literal()) return nullptr;
  const Type* whole = type_of(expr->args[0]);
  const Value key = expr->args[1]->value;
  if (whole == nullptr) return nullptr;
  if (whole->kind == Type::Kind::kTuple && key.word() - 1 < whole->parts.size()) return whole->parts[key.word() - 1];
  if (whole->constructors.size() != 1) return nullptr;
  for (const Field& field : whole->constructors.front().fields) {
    if (field.key.is(key)) return field.type;
  }
  return nullptr;
}

bool cannot_fail(const Expr* expr, const Locals& safe, bool typed) {
  if (expr->op == Op::kLiteral) return true;
  if (expr->op == Op::kRef) return contains(safe, expr->local);
  const bool total = expr->op == Op::kTuple || expr->op == Op::kRecord || expr->op == Op::kSet ||
                     (typed && (is_total_when_typed(expr->op) || (expr->op == Op::kApply && type_of(expr) != nullptr)));
  if (!total) return false;
  for (size_t i = 0; i < expr->args.size(); ++i) {
    if (!cannot_fail(expr->args[i], expr->binds_in(i) ? merged(safe, expr->binders) : safe, typed)) return false;
  }
  return true;
}

const Expr* false_on_failure(Builder& builder, const Expr* predicate) {
  return builder.make(Op::kAnd, predicate->at, {builder.make(Op::kDefined, predicate->at, {predicate}), predicate});
}

const Expr* true_on_failure(Builder& builder, const Expr* predicate) {
  return builder.make(Op::kImplies, predicate->at, {builder.make(Op::kDefined, predicate->at, {predicate}), predicate});
}

}  // namespace fairway::ir::solver
