// The Simplifier's rules for reading a part of a function whose making is in sight. Each gives null if it does not
// apply.
#include "ir/simplify.h"
#include "ir/walk.h"
#include "runtime/values/compare.h"

namespace fairway::ir {
namespace {

// The argument of a kTuple or kRecord that stands at the key, or -1.
ptrdiff_t argument_at(const Expr* listing, const Expr* key, int64_t first_index) {
  if (!key->is_literal()) return -1;
  if (listing->op == Op::kRecord) return position(listing->value.object(), key->value);
  const int64_t index = key->value.is_integer() ? key->value.number() - first_index : -1;
  return index >= 0 && index < std::ssize(listing->args) ? index : -1;
}

}  // namespace

const Expr* Simplifier::part_of_listing(const Expr* expr) {
  const Expr* whole = expr->args[0];
  const bool is_tuple = whole->op == Op::kTuple;
  if ((!is_tuple && whole->op != Op::kRecord) || !facts_.of(whole).is_silent()) return nullptr;
  switch (expr->op) {
    case Op::kIsFunction: return builder_.boolean(true, expr->at);
    case Op::kIsSequence: return builder_.boolean(is_tuple, expr->at);
    case Op::kLength: return is_tuple ? builder_.integer(std::ssize(whole->args), expr->at) : nullptr;
    case Op::kDomain: return is_tuple ? nullptr : builder_.literal(whole->value, expr->at);
    default: break;
  }
  const ptrdiff_t index = argument_at(whole, expr->args[1], expr->op == Op::kIndex ? 0 : 1);
  if (index < 0) return nullptr;
  if (expr->op != Op::kExcept) return whole->args[index];
  Expr updated = *whole;
  updated.args[index] = let(expr->binder(), whole->args[index], expr->body());
  return make(std::move(updated));
}

const Expr* Simplifier::part_of_description(const Expr* expr) {
  if (expr->op != Op::kApply && expr->op != Op::kDomain) return nullptr;
  const Expr* whole = expr->args[0];
  const auto same_part_of = [&](const Expr* other) {
    Expr node = *expr;
    node.args[0] = other;
    return make(std::move(node));
  };
  // A constant table is computed once and then looked up.
  if (whole->op == Op::kFunction && (!whole->free.empty() || is_unlistable(whole))) {
    if (expr->op == Op::kDomain) return whole->args[0];
    return share(expr->args[1], whole->binder()->name, [&](const Expr* key) {
      const Expr* outside = builder_.fail(expr->at, "the function is applied outside its domain, to", {key});
      return make(Op::kIf, expr->at,
                  {make(Op::kIn, expr->at, {key, whole->args[0]}), instantiate(whole, key), outside});
    });
  }
  if (!is_unlistable(whole)) return nullptr;
  if (whole->op == Op::kLet) return same_part_of(instantiate(whole, whole->args[0]));
  if (whole->op == Op::kIf) {
    return make(Op::kIf, whole->at, {whole->args[0], same_part_of(whole->args[1]), same_part_of(whole->args[2])});
  }
  if (whole->op != Op::kExcept) return nullptr;
  const Expr* before = same_part_of(whole->args[0]);
  if (expr->op == Op::kDomain) return before;
  const Expr* is_changed = make(Op::kEqual, expr->at, {expr->args[1], whole->args[1]});
  return make(Op::kIf, expr->at, {is_changed, let(whole->binder(), before, whole->body()), before});
}

// In a typed model, an updated field exists.
const Expr* Simplifier::part_of_update(const Expr* expr) {
  const Expr* whole = expr->args[0];
  if (strict_ || (expr->op != Op::kApply && expr->op != Op::kIndex)) return nullptr;
  const bool is_update = whole->op == Op::kExcept || whole->op == Op::kPut || whole->op == Op::kReplace;
  if (!is_update || (whole->op == Op::kReplace) != (expr->op == Op::kIndex) || !facts_.of(whole).is_silent()) {
    return nullptr;
  }
  const Expr* key = expr->args[1];
  const bool both_literal = key->is_literal() && whole->args[1]->is_literal();
  if (!alike(key, whole->args[1])) return both_literal ? make(expr->op, expr->at, {whole->args[0], key}) : nullptr;
  if (whole->op == Op::kPut) return whole->body();
  if (whole->op == Op::kReplace || !both_literal || !key->value.is_string()) return nullptr;
  return let(whole->binder(), make(Op::kApply, expr->at, {whole->args[0], key}), whole->body());
}

}  // namespace fairway::ir
