#include "ir/passes/expand_membership.h"

#include <algorithm>

#include "ir/natives.h"

namespace fairway::ir {
namespace {

// Whether some part of the set is a comprehension that is better not listed.
bool holds_description(const Expr* set) {
  if (is_subsets_of_size(set)) return true;
  if (set->op == Op::kFilter || set->op == Op::kBigUnion) return is_description(set);
  return is_unlistable(set) ||
         (is_description(set) && std::any_of(set->args.begin(), set->args.end(), holds_description));
}

// Such as Partitions(n) == {P \in SUBSET SUBSET (1..n) : ...}. Without parameters it would be listed only once.
bool calls_large_filter(const Expr* set) {
  const Expr* body = set->op == Op::kCall && !set->args.empty() ? set->callee->body : nullptr;
  return body != nullptr && body->op == Op::kFilter && describes_set(body->args[0]->op);
}

}  // namespace

MembershipExpander::MembershipExpander(Simplifier& simplifier)
    : simplifier_(simplifier),
      builder_(simplifier.builder()),
      copies_(builder_, [this](const Function& original, Function& copy) { copy.body = expand(original.body); }) {}

const Expr* MembershipExpander::expand(const Expr* expr) {
  Exprs args = expr->args;
  for (const Expr*& arg : args) arg = expand(arg);
  if (expr->op == Op::kCall) return copies_.call(expr, std::move(args));
  if (expr->op == Op::kCardinality && is_subsets_of_size(args[0])) {
    const Expr* elements = builder_.make(Op::kCardinality, expr->at, {args[0]->args[1]});
    return builder_.make({.op = Op::kNative,
                          .at = expr->at,
                          .args = {args[0]->args[0], elements},
                          .native = find_native("count_subsets_of_size")});
  }
  if (expr->op == Op::kIn) return is_in(args[0], args[1], expr->at);
  if (expr->op == Op::kSubset && holds_description(args[1])) return all_in(args[0], args[1], expr->at);
  if (expr->op == Op::kIntersection && is_unlistable(args[0])) std::swap(args[0], args[1]);
  if ((expr->op == Op::kIntersection || expr->op == Op::kDifference) && is_unlistable(args[1])) {
    const Expr* test = all_in(args[0], args[1], expr->at);
    const Expr* keeps =
        expr->op == Op::kIntersection ? test->body() : builder_.make(Op::kNot, expr->at, {test->body()});
    return builder_.bind(Op::kFilter, expr->at, test->binders, {args[0], keeps});
  }
  return with_args(builder_, expr, std::move(args));
}

const Expr* MembershipExpander::is_in(const Expr* element, const Expr* set, At at) {
  if (calls_large_filter(set) && simplifier_.facts().of(set->callee).is_transparent()) set = simplifier_.expose(set);
  const bool combines = set->op == Op::kFilter || set->op == Op::kUnion || set->op == Op::kIntersection ||
                        set->op == Op::kDifference || set->op == Op::kBigUnion;
  if (!combines && !holds_description(set)) return builder_.make(Op::kIn, at, {element, set});
  if (element->op == Op::kRef || element->is_literal()) return is_in_shared(element, set, at);
  const Local* shared = builder_.local("element", at);
  return builder_.let(shared, element, is_in_shared(builder_.ref(shared), set, at));
}

const Expr* MembershipExpander::is_in_shared(const Expr* element, const Expr* set, At at) {
  const auto in = [&](size_t part) { return is_in(element, set->args[part], at); };
  const auto make = [&](Op op, Exprs args) { return builder_.make(op, at, std::move(args)); };
  if (is_subsets_of_size(set)) {
    return make(Op::kAnd, {is_in(element, make(Op::kPowerSet, {set->args[1]}), at),
                           make(Op::kEqual, {make(Op::kCardinality, {element}), set->args[0]})});
  }
  switch (set->op) {
    case Op::kFilter: return make(Op::kAnd, {in(0), builder_.let(set->binder(), element, set->body())});
    case Op::kUnion: return make(Op::kOr, {in(0), in(1)});
    case Op::kIntersection: return make(Op::kAnd, {in(0), in(1)});
    case Op::kDifference: return make(Op::kAnd, {in(0), make(Op::kNot, {in(1)})});
    case Op::kIf: return make(Op::kIf, {set->args[0], in(1), in(2)});
    case Op::kLet: return is_in(element, simplifier_.instantiate(set, set->args[0]), at);
    case Op::kBigUnion: {
      const Expr* sets = set->args[0];
      if (sets->op == Op::kImage && !element->reads(sets->binder())) {
        return builder_.bind(Op::kExists, at, sets->binders, {sets->args[0], is_in(element, sets->body(), at)});
      }
      if (sets->op != Op::kSet) return make(Op::kIn, {element, set});
      Exprs tests;
      for (const Expr* each : sets->args) tests.push_back(is_in(element, each, at));
      return make(Op::kOr, std::move(tests));
    }
    default: return is_in_compound(element, set, at);
  }
}

// First the element's shape, against the same set with anything in its parts; then each part.
const Expr* MembershipExpander::is_in_compound(const Expr* element, const Expr* set, At at) {
  if (!describes_set(set->op)) return builder_.make(Op::kIn, at, {element, set});
  Exprs relaxed(set->args.size(), builder_.infinite_set(Kind::kAnything));
  if (set->op == Op::kFunctionSet) relaxed[0] = set->args[0];
  Exprs tests = {
      builder_.make(Op::kIn, at, {element, simplifier_.rebuild(*set, [&](size_t i) { return relaxed[i]; })})};
  if (set->op == Op::kRecordSet || set->op == Op::kProduct) {
    for (size_t i = 0; i < set->args.size(); ++i) {
      const Value key =
          set->op == Op::kRecordSet ? set->value.object()[i] : Value::integer(static_cast<int64_t>(i) + 1);
      tests.push_back(is_in(builder_.make(Op::kApply, at, {element, builder_.literal(key)}), set->args[i], at));
    }
  } else {
    tests.push_back(
        all_in(set->op == Op::kPowerSet ? element : builder_.make(Op::kValues, at, {element}), set->body(), at));
  }
  return builder_.make(Op::kAnd, at, std::move(tests));
}

const Expr* MembershipExpander::all_in(const Expr* elements, const Expr* set, At at) {
  const Local* each = builder_.local("element", at);
  return builder_.bind(Op::kForall, at, {each}, {elements, is_in(builder_.ref(each), set, at)});
}

}  // namespace fairway::ir
