#include "ir/shapes/inference.h"

#include <algorithm>
#include <utility>

#include "ir/primitives.h"
#include "ir/walk.h"
#include "runtime/operators/sets.h"
#include "runtime/values/intern.h"
#include "runtime/values/symbolic.h"

namespace fairway::ir::shapes {
namespace {

// Enough for a constant to pass from variable to variable; an integer that still grows then is a counter.
constexpr int kRoundsBeforeWidening = 10;
constexpr int kMostRounds = 200;
constexpr int kDeepestNesting = 6;

bool has_strings(const Extent* extent) {
  return extent->anything || std::any_of(extent->atoms.begin(), extent->atoms.end(), [](int64_t atom) {
           return Value::from_word(static_cast<Word>(atom)).is_string();
         });
}

}  // namespace

Inference::Inference(const Program& program, Extents& extents, Assumed assumed)
    : program_(program), extents_(extents), assumed_(std::move(assumed)) {
  for (size_t i = 0; i < program.variables.size(); ++i) {
    const auto known = assumed_.find(program.variables[i]);
    if (known != assumed_.end()) slots_[program.variables[i]] = slots_[program.next_variables[i]] = known->second;
  }
  do {
    ++round_;
    for (const Expr* root : roots(program)) visit(root);
  } while (std::exchange(changed_, false));
}

const Extent* Inference::of(const Local* local) const {
  const auto known = slots_.find(local);
  return known != slots_.end() ? known->second : extents_.anything();
}

const Extent* Inference::of(const Expr* expr) const {
  if (const auto known = exprs_.find(expr); known != exprs_.end()) return known->second;
  return expr->is_literal() ? extents_.of(expr->value) : expr->op == Op::kRef ? of(expr->local) : extents_.anything();
}

const Extent* Inference::current(const void* slot) {
  const auto known = slots_.find(slot);
  return known != slots_.end() ? known->second : extents_.nothing();
}

void Inference::grow(const void* slot, const Extent* more) {
  const Extent* before = current(slot);
  const Extent* after = extents_.join(before, extents_.cut(more, kDeepestNesting), round_ > kRoundsBeforeWidening);
  slots_[slot] = after != before && round_ > kMostRounds ? extents_.anything() : after;
  changed_ = changed_ || after != before;
}

const Extent* Inference::visit(const Expr* expr) {
  if (expr->is_literal() && exprs_.contains(expr)) return exprs_[expr];
  for (size_t i = 0; i < expr->args.size(); ++i) {
    if (expr->binds_in(i)) grow(expr->binder(), binding(expr));
    visit(expr->args[i]);
  }
  const Extent* extent = compute(expr);
  return exprs_[expr] = extent;
}

const Extent* Inference::binding(const Expr* expr) {
  if (expr->op == Op::kExcept) return extents_.items(arg(expr, 0), arg(expr, 1));
  return is_loop(expr->op) ? extents_.elements(arg(expr, 0)) : arg(expr, 0);
}

const Extent* Inference::compute(const Expr* expr) {
  if (expr->op >= Op::kAdd && expr->op <= Op::kPower) return of_integers(expr);
  if (expr->op == Op::kLength && !has_strings(arg(expr, 0)) && arg(expr, 0)->keys == nullptr) {
    Interval lengths;
    for (const Variant& variant : arg(expr, 0)->variants)
      lengths = hull(lengths, {std::ssize(variant.parts), std::ssize(variant.parts)});
    return extents_.integers(lengths);
  }
  if (const Native* native = runtime_function(*expr); native != nullptr && native->result != Held::kValue) {
    if (native->result == Held::kBoolean) return extents_.booleans();
    return extents_.integers(expr->op == Op::kNative ? Interval::all() : Interval{0, Interval::kHighest});
  }
  if (expr->op >= Op::kSet && expr->op <= Op::kSequenceSet) return of_sets(expr);
  if (expr->op >= Op::kTuple && expr->op <= Op::kReplace) return of_functions(expr);
  switch (expr->op) {
    case Op::kLiteral: return extents_.of(expr->value);
    case Op::kRef: return current(expr->local);
    case Op::kCall: {
      const Function* callee = expr->callee;
      for (size_t i = 0; i < expr->args.size(); ++i) grow(callee->parameters[i], arg(expr, i));
      if (std::exchange(visited_in_round_[callee], round_) != round_) grow(callee, visit(callee->body));
      return current(callee);
    }
    case Op::kYield:
      for (size_t i = 0; i < expr->args.size(); ++i) {
        if (!assumed_.contains(program_.variables[i])) grow(program_.variables[i], arg(expr, i));
        grow(program_.next_variables[i], current(program_.variables[i]));
      }
      return extents_.nothing();
    case Op::kLet:
    case Op::kAssign: return arg(expr, 1);
    case Op::kIf: return extents_.join(arg(expr, 1), arg(expr, 2));
    case Op::kPick: return binding(expr);
    case Op::kFilter: return extents_.sets_of(binding(expr));
    case Op::kImage: return extents_.sets_of(arg(expr, 1));
    case Op::kFunction: return function_over(expr->args[0], arg(expr, 1));
    case Op::kFail: return extents_.nothing();
    default: return is_predicate(expr) ? extents_.booleans() : extents_.anything();
  }
}

const Extent* Inference::of_integers(const Expr* expr) {
  const Interval a = integers(arg(expr, 0));
  const Interval b = integers(of(expr->body()));
  if (a.empty() || b.empty()) return extents_.nothing();
  switch (expr->op) {
    case Op::kAdd: return extents_.integers(sum(a, b));
    case Op::kSubtract: return extents_.integers(sum(a, negated(b)));
    case Op::kNegate: return extents_.integers(negated(a));
    case Op::kMultiply: return extents_.integers(product(a, b));
    case Op::kModulo:
    case Op::kEuclideanModulo: {
      const int64_t largest = hull(b, negated(b)).high;
      return extents_.integers({0, largest == Interval::kHighest ? largest : largest - 1});
    }
    case Op::kPower: return extents_.integers({a.low >= 0 ? 0 : Interval::kLowest, Interval::kHighest});
    default: return extents_.integers(hull(b.low >= 0 ? Interval{0, 0} : negated(a), hull(a, {0, 0})));
  }
}

const Extent* Inference::of_sets(const Expr* expr) {
  std::vector<const Extent*> elements;
  for (const Expr* each : expr->args) elements.push_back(expr->op == Op::kSet ? of(each) : extents_.elements(of(each)));
  const Extent* element = extents_.nothing();
  switch (expr->op) {
    case Op::kSet:
    case Op::kUnion:
      for (const Extent* each : elements) element = extents_.join(element, each);
      break;
    case Op::kRange: element = extents_.integers({integers(arg(expr, 0)).low, integers(arg(expr, 1)).high}); break;
    case Op::kIntersection: element = elements[elements[0]->anything ? 1 : 0]; break;
    case Op::kDifference: element = elements[0]; break;
    case Op::kBigUnion: element = extents_.elements(elements[0]); break;
    case Op::kPowerSet: element = extents_.sets_of(elements[0]); break;
    case Op::kFunctionSet: element = function_over(expr->args[0], elements[1]); break;
    case Op::kSequenceSet: element = extents_.sequences(elements[0]); break;
    default: {
      const Value keys = expr->op == Op::kRecordSet ? expr->value : intern(range(1, std::ssize(elements), nullptr));
      element = extents_.functions(keys, std::move(elements), false);
    }
  }
  return extents_.sets_of(element);
}

const Extent* Inference::of_functions(const Expr* expr) {
  if (expr->op == Op::kTuple || expr->op == Op::kRecord) {
    std::vector<const Extent*> parts;
    for (const Expr* each : expr->args) parts.push_back(of(each));
    const Value keys = expr->op == Op::kRecord ? expr->value : intern(range(1, std::ssize(parts), nullptr));
    return extents_.functions(keys, std::move(parts), false);
  }
  const Extent* whole = arg(expr, 0);
  const auto all_items = [&](const Extent* functions) { return extents_.items(functions, extents_.anything()); };
  if (expr->op >= Op::kLength && has_strings(whole)) return extents_.anything();
  switch (expr->op) {
    case Op::kApply: return extents_.items(whole, arg(expr, 1));
    case Op::kIndex: return extents_.items(whole, one_based(arg(expr, 1)));
    case Op::kHead: return extents_.items(whole, extents_.integers({1, 1}));
    case Op::kTag:
      return extents_.join(extents_.make({.anything = whole->anything, .atoms = whole->atoms}),
                           extents_.items(whole, arg(expr, 1)));
    case Op::kDomain: return extents_.sets_of(extents_.keys(whole));
    case Op::kValues: return extents_.sets_of(all_items(whole));
    case Op::kExcept:
    case Op::kPut:
      return updated(whole, arg(expr, 1), arg(expr, 2), expr->op == Op::kPut, !expr->args[1]->is_literal());
    case Op::kReplace: return updated(whole, one_based(arg(expr, 1)), arg(expr, 2), false, true);
    case Op::kPair: return extents_.maps(whole, arg(expr, 1));
    case Op::kMerge: return extents_.join(extents_.maps(extents_.keys(whole), all_items(whole)), arg(expr, 1));
    case Op::kAppend: return extents_.sequences(extents_.join(all_items(whole), arg(expr, 1)));
    case Op::kConcat: return extents_.sequences(extents_.join(all_items(whole), all_items(arg(expr, 1))));
    case Op::kSelections: {
      Extent chosen = *whole;
      if (chosen.items != nullptr) chosen.items = extents_.elements(chosen.items);
      for (Variant& variant : chosen.variants) {
        for (const Extent*& part : variant.parts) part = extents_.elements(part);
      }
      return extents_.sets_of(extents_.make(std::move(chosen)));
    }
    default: return extents_.sequences(all_items(whole));
  }
}

const Extent* Inference::updated(const Extent* functions, const Extent* key, const Extent* item, bool may_add,
                                 bool indexed) {
  if (functions->anything) return functions;
  Extent result = {.variants = functions->variants, .keys = functions->keys, .items = functions->items};
  bool adds = false;
  for (Variant& variant : result.variants) {
    variant.indexed = variant.indexed || indexed;
    for (size_t i = 0; i < variant.parts.size(); ++i) {
      if (may_have(key, variant.key_set()[i])) variant.parts[i] = extents_.join(variant.parts[i], item);
    }
    const Extent* known_keys = extents_.elements_of(Value::from_word(variant.keys));
    adds = adds || (may_add && extents_.join(known_keys, key) != known_keys);
  }
  const Extent* changed = extents_.make(std::move(result));
  if (!adds && functions->keys == nullptr) return changed;
  return extents_.join(changed, extents_.maps(may_add ? key : extents_.nothing(), item));
}

const Extent* Inference::function_over(const Expr* domain, const Extent* item) {
  const auto on = [&](Value keys) {
    constexpr uint64_t kLargest = 256;
    if (!is_at_most(keys, kLargest)) return extents_.maps(extents_.elements_of(intern_constant(keys)), item);
    keys = intern(keys);
    return extents_.functions(keys, std::vector(keys.object().size, item), true);
  };
  if (domain->is_literal() && domain->value.is_set()) return on(domain->value);
  if (domain->op == Op::kRange) {
    const Interval low = integers(arg(domain, 0));
    const Interval high = integers(arg(domain, 1));
    if (low.empty() || high.empty()) return extents_.nothing();
    if (low.low == low.high && high.low == high.high) return on(range(low.low, high.low, nullptr));
  }
  if (domain->op == Op::kDomain && !arg(domain, 0)->anything && arg(domain, 0)->keys == nullptr) {
    const Extent* result = extents_.nothing();
    for (const Variant& variant : arg(domain, 0)->variants)
      result = extents_.join(result, on(Value::from_word(variant.keys)));
    return result;
  }
  return extents_.maps(extents_.elements(of(domain)), item);
}

}  // namespace fairway::ir::shapes
