// The Simplifier's rules for predicates. Each gives null if it does not apply. None drops a conjunct that is evaluated
// before a constant one, since it may fail or print.
#include "ir/primitives.h"
#include "ir/simplify.h"

namespace fairway::ir {

const Expr* Simplifier::as_predicate(const Expr* expr) {
  return is_predicate(expr) ? expr : builder_.make(Op::kBoolean, expr->at, {expr});
}

const Expr* Simplifier::junction(const Expr* expr) {
  const Value decisive = Value::boolean(expr->op == Op::kOr);
  const Value neutral = Value::boolean(expr->op == Op::kAnd);
  Exprs kept;
  for (const Expr* arg : expr->args) {
    if (!kept.empty() && kept.back()->is(decisive)) break;
    if (arg->op == expr->op) {
      kept.insert(kept.end(), arg->args.begin(), arg->args.end());
    } else if (!arg->is(neutral)) {
      kept.push_back(arg->op == Op::kBoolean ? arg->args[0] : arg);
    }
  }
  if (kept.empty()) return builder_.literal(neutral, expr->at);
  if (kept.size() == 1) return as_predicate(kept.front());
  return kept == expr->args ? nullptr : builder_.make(expr->op, expr->at, std::move(kept));
}

const Expr* Simplifier::logic(const Expr* expr) {
  const Expr* first = expr->args[0];
  switch (expr->op) {
    case Op::kBoolean: return is_predicate(first) ? first : nullptr;
    case Op::kNot: return first->op == Op::kNot ? as_predicate(first->args[0]) : nullptr;
    case Op::kImplies:
      if (first->is(kFalse)) return builder_.boolean(true, expr->at);
      return first->is(kTrue) ? as_predicate(expr->args[1]) : nullptr;
    default: return first->is(kTrue) ? expr->args[1] : first->is(kFalse) ? expr->args[2] : nullptr;
  }
}

const Expr* Simplifier::quantifier(const Expr* expr) {
  if (expr->op == Op::kSolve) return expr->body()->is(kFalse) ? expr->body() : nullptr;
  if (expr->op == Op::kIn) {
    // The test of a comprehension needs no bound on it.
    const Expr* set = expr->args[1];
    if (set->op != Op::kSolveAll || set->binders.size() != 1 || !set->body()->is_ref(set->binder())) return nullptr;
    return as_predicate(let(set->binder(), expr->args[0], set->args[0]));
  }
  const Expr* set = expr->args[0];
  if (!set->is_literal() || !set->value.is_listed_set() || set->value.object().size > 1) return nullptr;
  if (set->value.object().size == 0) return builder_.boolean(expr->op == Op::kForall, expr->at);
  // A temporal quantifier stays, so that a report can name its value.
  return expr->temporal ? nullptr : as_predicate(instantiate(expr, builder_.literal(set->value.object()[0], set->at)));
}

const Expr* Simplifier::equality(const Expr* expr) {
  const Expr* a = expr->args[0];
  const Expr* b = expr->args[1];
  const auto is_listing = [](const Expr* side) { return side->op == Op::kTuple || side->op == Op::kRecord; };
  if (!is_listing(a)) std::swap(a, b);
  if (!is_listing(a) || !facts_.of(expr).is_silent()) return nullptr;
  if (b->is_literal() && b->value.is_immediate() && !strict_) return builder_.boolean(false, expr->at);
  if (b->op != a->op) return nullptr;
  if (a->args.size() != b->args.size() || !a->value.is(b->value)) return builder_.boolean(false, expr->at);
  Exprs parts;
  for (size_t i = 0; i < a->args.size(); ++i) parts.push_back(make(Op::kEqual, expr->at, {a->args[i], b->args[i]}));
  // Constructors are compared first: only then do the other fields have one type.
  for (const Expr* part : parts) {
    if (part->is(kFalse)) return part;
  }
  return make(Op::kAnd, expr->at, std::move(parts));
}

}  // namespace fairway::ir
