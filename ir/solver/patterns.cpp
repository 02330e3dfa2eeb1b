#include "ir/solver/patterns.h"

#include <algorithm>

#include "ir/natives.h"
#include "ir/solver/checked_values.h"
#include "ir/type.h"
#include "ir/walk.h"
#include "runtime/values/intern.h"

namespace fairway::ir::solver {
namespace {

// The empty set, string or multiset, if `size` is the size of an unknown one.
const Expr* emptiness_measured_by(const Problem& problem, const Expr* size, Simplifier& simplifier) {
  const Local* unknown = size->args.size() == 1 ? problem.unknown(size->args[0]) : nullptr;
  if (unknown == nullptr) return nullptr;
  if (size->op == Op::kCardinality) return simplifier.builder().literal(intern_immediates({}));
  if (unknown->type == nullptr) return nullptr;
  if (size->op == Op::kLength)
    return unknown->type->kind == Type::Kind::kOpaque ? simplifier.builder().string("") : nullptr;
  const bool counts = unknown->type->kind == Type::Kind::kMultiset && size->native == find_native("sum_of_values");
  return counts ? simplifier.make(Op::kTuple, size->at, {}) : nullptr;
}

// What must hold for a value that is chosen by conditions to pass the test; null if nothing is plain to see.
const Expr* condition_to_pass(const Expr* value, const std::function<const Expr*(const Expr*)>& test,
                              Simplifier& simplifier) {
  constexpr uint32_t kLargestOpened = 2000;
  const auto within = [&](const Expr* part) { return condition_to_pass(part, test, simplifier); };
  if (value->size > kLargestOpened) return nullptr;
  if (value->op == Op::kLet) return within(simplifier.instantiate(value, value->args[0]));
  if (value->op == Op::kCall)
    return simplifier.facts().of(value->callee).is_transparent() ? within(simplifier.inline_call(value)) : nullptr;
  if (value->op != Op::kIf) return test(value)->is(kFalse) ? simplifier.builder().boolean(false) : nullptr;
  const Expr* then = within(value->args[1]);
  const Expr* otherwise = within(value->args[2]);
  const auto both = [&](const Expr* condition, const Expr* rest) {
    return rest == nullptr ? condition : simplifier.make(Op::kAnd, value->at, {condition, rest});
  };
  if (is_checked(value)) return then == nullptr || then->is(kFalse) ? then : both(value->args[0], then);
  if (otherwise != nullptr && otherwise->is(kFalse)) return both(value->args[0], then);
  return then != nullptr && then->is(kFalse) ? both(simplifier.negation(value->args[0]), otherwise) : nullptr;
}

// As a positive count in a multiset needs the element to be in it, or `Try(x).Some?` the condition within Try.
const Expr* condition_needed_by(const Problem& problem, const Expr* comparison, Simplifier& simplifier) {
  for (const size_t side : {0, 1}) {
    const Expr* operand = comparison->args[side];
    if (problem.is_known(operand)) continue;
    const bool is_tag = operand->op == Op::kTag;
    const auto test = [&](const Expr* value) {
      Exprs sides = comparison->args;
      sides[side] = is_tag ? simplifier.make(Op::kTag, operand->at, {value, operand->args[1]}) : value;
      return simplifier.make(comparison->op, comparison->at, std::move(sides));
    };
    if (const Expr* condition = condition_to_pass(is_tag ? operand->args[0] : operand, test, simplifier))
      return condition;
  }
  return nullptr;
}

// Of `whole == known`, where `whole` has unknowns.
const Expr* consequence_of_equation(const Problem& problem, const Expr* whole, const Expr* known,
                                    Simplifier& simplifier) {
  Builder& builder = simplifier.builder();
  const At at = whole->at;
  const auto make = [&](Op op, Exprs args) { return simplifier.make(op, at, std::move(args)); };
  const auto quantified = [&](Op op, const Expr* set, const std::function<const Expr*(const Expr*)>& body) {
    const Local* binder = builder.local("place", at);
    return simplifier.bind(op, at, binder, {set, body(builder.ref(binder))});
  };
  const Expr* zero = builder.integer(0);
  switch (whole->op) {
    case Op::kSet: return make(Op::kSubset, {whole, known});
    case Op::kUnion:
      return make(Op::kAnd, {make(Op::kSubset, {whole->args[0], known}), make(Op::kSubset, {whole->args[1], known})});
    case Op::kDifference:
      if (problem.is_known(whole->args[1]))
        return make(Op::kSubset, {whole->args[0], make(Op::kUnion, {known, whole->args[1]})});
      return nullptr;
    case Op::kCardinality:
    case Op::kLength:
    case Op::kNative: {
      const Expr* empty = known->is(Value::integer(0)) ? emptiness_measured_by(problem, whole, simplifier) : nullptr;
      return empty != nullptr ? make(Op::kEqual, {whole->args[0], empty}) : nullptr;
    }
    case Op::kPut: {
      const Expr* key = whole->args[1];
      return make(Op::kAnd, {make(Op::kIn, {key, make(Op::kDomain, {known})}),
                             make(Op::kEqual, {whole->args[2], make(Op::kApply, {known, key})})});
    }
    case Op::kConcat: {
      const auto has_length = [&](const Expr* part) { return problem.is_known(part) || part->op == Op::kTuple; };
      const Expr* length = make(Op::kLength, {known});
      const Expr* cut = nullptr;
      if (has_length(whole->args[1])) cut = make(Op::kSubtract, {length, make(Op::kLength, {whole->args[1]})});
      if (has_length(whole->args[0])) cut = make(Op::kLength, {whole->args[0]});
      const auto cut_at = [&](const Expr* place) {
        return make(Op::kAnd, {make(Op::kLessEqual, {zero, place}), make(Op::kLessEqual, {place, length}),
                               make(Op::kEqual, {whole->args[0], make(Op::kSlice, {known, zero, place})}),
                               make(Op::kEqual, {whole->args[1], make(Op::kSlice, {known, place, length})})});
      };
      return cut != nullptr ? cut_at(cut) : quantified(Op::kExists, make(Op::kRange, {zero, length}), cut_at);
    }
    case Op::kSlice: {
      const Expr* begin = whole->args[1];
      const Expr* end = make(Op::kAdd, {begin, make(Op::kLength, {known})});
      const Expr* places = make(Op::kRange, {begin, make(Op::kSubtract, {end, builder.integer(1)})});
      return make(Op::kAnd, {make(Op::kEqual, {whole->args[2], end}),
                             make(Op::kLessEqual, {end, make(Op::kLength, {whole->args[0]})}),
                             quantified(Op::kForall, places, [&](const Expr* i) {
                               const Expr* item = make(Op::kIndex, {known, make(Op::kSubtract, {i, begin})});
                               return make(Op::kEqual, {make(Op::kIndex, {whole->args[0], i}), item});
                             })});
    }
    case Op::kFunction: {
      const Expr* keys = make(Op::kDomain, {known});
      return make(Op::kAnd,
                  {make(Op::kEqual, {whole->args[0], keys}), quantified(Op::kForall, keys, [&](const Expr* key) {
                     return make(Op::kEqual, {simplifier.instantiate(whole, key), make(Op::kApply, {known, key})});
                   })});
    }
    default: return nullptr;
  }
}

class Weakener {
 public:
  Weakener(const Locals& hidden, Simplifier& simplifier, const std::function<const Expr*(const Expr*)>& rewrite)
      : hidden_(hidden), simplifier_(simplifier), rewrite_(rewrite) {}

  // A weaker predicate, or a stronger one.
  const Expr* approximate(const Expr* expr, bool weaker) {
    expr = rewrite_(expr);
    if (is_visible(expr)) return expr;
    const auto inner = [&](size_t i) { return approximate(expr->args[i], weaker); };
    switch (expr->op) {
      case Op::kAnd:
      case Op::kOr:
      case Op::kBoolean: return simplifier_.rebuild(*expr, inner);
      case Op::kNamed: return approximate(expr->body(), weaker);
      case Op::kAssert: return simplifier_.builder().boolean(true);
      case Op::kNot: return simplifier_.negation(approximate(expr->args[0], !weaker));
      case Op::kImplies:
        return simplifier_.make(Op::kImplies, expr->at, {approximate(expr->args[0], !weaker), inner(1)});
      case Op::kIf:
        if (is_visible(expr->args[0])) return simplifier_.make(Op::kIf, expr->at, {expr->args[0], inner(1), inner(2)});
        return simplifier_.make(weaker ? Op::kOr : Op::kAnd, expr->at, {inner(1), inner(2)});
      case Op::kLet: return approximate(simplifier_.instantiate(expr, expr->args[0]), weaker);
      case Op::kSolve: return simplifier_.rebuild(*expr, inner);
      case Op::kCall:
        if (!simplifier_.facts().of(expr->callee).recursive) return approximate(simplifier_.inline_call(expr), weaker);
        [[fallthrough]];
      default: {
        const Expr* bare = without_checks(expr, hidden_, simplifier_);
        return bare != expr ? approximate(bare, weaker) : simplifier_.builder().boolean(weaker);
      }
    }
  }

 private:
  bool is_visible(const Expr* expr) const { return !overlap(expr->free, hidden_); }

  const Locals& hidden_;
  Simplifier& simplifier_;
  const std::function<const Expr*(const Expr*)>& rewrite_;
};

}  // namespace

bool is_invertible(const Problem& problem, const Expr* expr) {
  if (problem.unknown(expr) != nullptr) return true;
  const bool invertible =
      expr->op == Op::kTuple || expr->op == Op::kRecord || expr->op == Op::kAdd || expr->op == Op::kSubtract;
  return invertible && std::any_of(expr->args.begin(), expr->args.end(),
                                   [&](const Expr* arg) { return is_invertible(problem, arg); });
}

bool is_update(const Expr* expr) {
  if (expr->op == Op::kConcat) return expr->args[1]->op == Op::kTuple;
  return expr->op == Op::kExcept || expr->op == Op::kPut || expr->op == Op::kReplace;
}

bool ends_in_false(const Expr* expr) {
  if (expr->op == Op::kIf) return ends_in_false(expr->args[1]) && ends_in_false(expr->args[2]);
  const bool is_its_end = expr->op == Op::kAnd || expr->op == Op::kLet || expr->op == Op::kBoolean;
  return is_its_end ? ends_in_false(expr->args.back()) : expr->is(kFalse);
}

bool is_taken_apart(const Expr* expr, const Local* unknown) {
  if (unknown->type == nullptr || !expr->reads(unknown)) return false;
  if (unknown->type->kind != Type::Kind::kDatatype && unknown->type->kind != Type::Kind::kTuple) return false;
  if ((expr->op == Op::kTag || expr->op == Op::kApply) && expr->args[0]->is_ref(unknown)) return true;
  return std::any_of(expr->args.begin(), expr->args.end(),
                     [&](const Expr* arg) { return is_taken_apart(arg, unknown); });
}

bool depends_on_others(const Problem& problem, const Local* unknown) {
  return std::any_of(problem.conjuncts.begin(), problem.conjuncts.end(), [&](const Conjunct& conjunct) {
    const Expr* expr = conjunct.expr;
    if (expr->op != Op::kEqual && expr->op != Op::kIn && expr->op != Op::kSubset) return false;
    const auto defines = [&](size_t side) {
      const Expr* other = expr->args[1 - side];
      return is_invertible(problem, expr->args[side]) && expr->args[side]->reads(unknown) && !other->reads(unknown) &&
             !problem.is_known(other);
    };
    return !conjunct.link && (defines(0) || (expr->op == Op::kEqual && defines(1)));
  });
}

bool may_offer_candidates(const Problem& problem, const Expr* predicate) {
  if (problem.is_known(predicate) || predicate->op == Op::kAssert) return false;
  const auto offers = [&](const Expr* part) { return may_offer_candidates(problem, part); };
  if (predicate->op == Op::kOr || predicate->op == Op::kAnd)
    return std::any_of(predicate->args.begin(), predicate->args.end(), offers);
  return true;
}

const Expr* consequence_of(const Problem& problem, const Expr* predicate, Simplifier& simplifier) {
  const At at = predicate->at;
  if (predicate->op == Op::kEqual || predicate->op == Op::kLess || predicate->op == Op::kLessEqual) {
    if (const Expr* condition = condition_needed_by(problem, predicate, simplifier)) return condition;
  }
  if (predicate->op == Op::kEqual) {
    const size_t known = problem.is_known(predicate->args[0]) ? 0 : 1;
    if (!problem.is_known(predicate->args[known])) return nullptr;
    return consequence_of_equation(problem, predicate->args[1 - known], predicate->args[known], simplifier);
  }
  if (predicate->op == Op::kIn && predicate->args[1]->op == Op::kSet && !problem.is_known(predicate->args[1])) {
    Exprs cases;
    for (const Expr* element : predicate->args[1]->args)
      cases.push_back(simplifier.make(Op::kEqual, at, {predicate->args[0], element}));
    return simplifier.make(Op::kOr, at, std::move(cases));
  }
  if (predicate->op != Op::kSubset || !problem.is_known(predicate->args[1])) return nullptr;
  const Expr* subset = predicate->args[0];
  if (subset->op == Op::kDifference) return consequence_of_equation(problem, subset, predicate->args[1], simplifier);
  if (subset->op == Op::kDomain && subset->args[0]->op == Op::kPair)
    return simplifier.make(Op::kIn, at, {subset->args[0]->args[0], predicate->args[1]});
  if (subset->op != Op::kSet && subset->op != Op::kUnion) return nullptr;
  Exprs parts;
  for (const Expr* part : subset->args) {
    parts.push_back(simplifier.make(subset->op == Op::kSet ? Op::kIn : Op::kSubset, at, {part, predicate->args[1]}));
  }
  return simplifier.make(Op::kAnd, at, std::move(parts));
}

const Expr* replace_nodes(const Expr* expr, const Local* within, Simplifier& simplifier,
                          const std::function<const Expr*(const Expr*)>& replacement) {
  if (!expr->reads(within)) return expr;
  if (const Expr* replaced = replacement(expr)) return replaced;
  Exprs args = expr->args;
  for (const Expr*& arg : args) arg = replace_nodes(arg, within, simplifier, replacement);
  return args == expr->args ? expr : simplifier.rebuild(*expr, [&](size_t i) { return args[i]; });
}

const Local* universal_binder(const Expr* predicate) {
  if (predicate->op == Op::kForall) return predicate->binder();
  if (predicate->op != Op::kNot || predicate->args[0]->op != Op::kSolve) return nullptr;
  return predicate->args[0]->binders.size() == 1 ? predicate->args[0]->binder() : nullptr;
}

const Expr* instance_of(const Expr* predicate, const Expr* value, Simplifier& simplifier) {
  if (universal_binder(predicate) == nullptr) return nullptr;
  if (predicate->op == Op::kNot) return simplifier.negation(simplifier.instantiate(predicate->args[0], value));
  const Expr* is_in = simplifier.make(Op::kIn, predicate->at, {value, predicate->args[0]});
  return simplifier.make(Op::kImplies, predicate->at, {is_in, simplifier.instantiate(predicate, value)});
}

const Expr* weaken(const Expr* predicate, const Locals& hidden, Simplifier& simplifier,
                   const std::function<const Expr*(const Expr*)>& rewrite) {
  return Weakener(hidden, simplifier, rewrite).approximate(predicate, true);
}

}  // namespace fairway::ir::solver
