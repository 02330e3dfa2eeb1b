// Which definitions have to be, or may as well be, copied to their uses.
#include <algorithm>

#include "ir/natives.h"
#include "ir/simplify.h"
#include "runtime/values/symbolic.h"

namespace fairway::ir {
namespace {

bool combines_sets(Op op) {
  return op == Op::kUnion || op == Op::kIntersection || op == Op::kDifference || op == Op::kBigUnion ||
         describes_set(op);
}

bool may_be_infinite(const Expr* set) {
  if (set->is_literal()) return !is_finite(set->value);
  if (set->op == Op::kSequenceSet || is_unlistable(set)) return true;
  if (set->op == Op::kDifference) return may_be_infinite(set->args[0]);
  if (set->op == Op::kIntersection) return may_be_infinite(set->args[0]) && may_be_infinite(set->args[1]);
  return combines_sets(set->op) && std::any_of(set->args.begin(), set->args.end(), may_be_infinite);
}

}  // namespace

bool is_unlistable(const Expr* expr) {
  switch (expr->op) {
    case Op::kFilter:
    case Op::kFunction: return may_be_infinite(expr->args[0]);
    case Op::kExcept: return is_unlistable(expr->args[0]);
    case Op::kLet:
    case Op::kImage: return is_unlistable(expr->body());
    case Op::kIf: return is_unlistable(expr->args[1]) || is_unlistable(expr->args[2]);
    case Op::kRecord:
    case Op::kTuple:
    case Op::kSet: return std::any_of(expr->args.begin(), expr->args.end(), is_unlistable);
    default: return combines_sets(expr->op) && std::any_of(expr->args.begin(), expr->args.end(), is_unlistable);
  }
}

bool is_subsets_of_size(const Expr* expr) { return expr->op == Op::kNative && expr->native->name == "subsets_of_size"; }

bool is_description(const Expr* expr) {
  const bool unfolded =
      expr->free.empty() && (expr->op == Op::kFilter || combines_sets(expr->op) || is_subsets_of_size(expr));
  return unfolded || is_unlistable(expr);
}

bool Simplifier::is_better_described(const Expr* value) {
  // Each copy of a random set would be drawn anew.
  return is_description(value) && (is_unlistable(value) || !facts_.of(value).effects);
}

bool is_cheap(const Expr* expr) {
  if (expr->op == Op::kLiteral || expr->op == Op::kRef) return true;
  constexpr uint32_t kLargestCopied = 100;
  return (expr->op == Op::kTuple || expr->op == Op::kRecord) && expr->size <= kLargestCopied &&
         std::all_of(expr->args.begin(), expr->args.end(), is_cheap);
}

}  // namespace fairway::ir
