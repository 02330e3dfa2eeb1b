#include "ir/shapes/hints.h"

#include <algorithm>

namespace fairway::ir::shapes {
namespace {

constexpr int64_t kRoomForCounter = int64_t{1} << 16;

const Extent* meet(const Extent* a, const Extent* b, Extents& extents) {
  if (a == nullptr || b == nullptr) return nullptr;
  if (a->anything || b->anything) return a->anything ? b : a;
  Extent both;
  std::ranges::set_intersection(a->atoms, b->atoms, std::back_inserter(both.atoms));
  const Interval numbers = {std::max(a->integers.low, b->integers.low), std::min(a->integers.high, b->integers.high)};
  if (!numbers.empty()) both.integers = numbers;
  both.keys = meet(a->keys, b->keys, extents);
  both.items = meet(a->items, b->items, extents);
  both.elements = meet(a->elements, b->elements, extents);
  if (a->keys != nullptr) std::swap(a, b);
  for (Variant variant : a->variants) {
    const auto other = std::ranges::find(b->variants, variant.keys, &Variant::keys);
    if (other == b->variants.end() && b->keys == nullptr) continue;
    for (size_t i = 0; i < variant.parts.size(); ++i) {
      variant.parts[i] = meet(variant.parts[i], b->keys != nullptr ? b->items : other->parts[i], extents);
    }
    both.variants.push_back(std::move(variant));
  }
  return extents.make(std::move(both));
}

class HintFinder {
 public:
  /// Locals that stand for a variable.
  using Aliases = std::unordered_map<const Local*, const Local*>;

  HintFinder(const Inference& inference, Extents& extents) : inference_(inference), extents_(extents) {}

  void read(const Expr* formula, const Aliases& aliases, int depth = 0) {
    constexpr int kDeepestCall = 8;
    const auto variable = [&](const Expr* expr) {
      return expr->op == Op::kRef && aliases.contains(expr->local) ? aliases.at(expr->local) : nullptr;
    };
    if (formula->op == Op::kAnd) {
      for (const Expr* conjunct : formula->args) read(conjunct, aliases, depth);
    } else if (formula->op == Op::kLet) {
      read(formula->body(), aliases, depth);
    } else if (formula->op == Op::kCall && depth < kDeepestCall) {
      Aliases parameters;
      for (size_t i = 0; i < formula->args.size(); ++i) {
        if (variable(formula->args[i]) != nullptr)
          parameters[formula->callee->parameters[i]] = variable(formula->args[i]);
      }
      read(formula->callee->body, parameters, depth + 1);
    } else if ((formula->op == Op::kIn || formula->op == Op::kSubset) && variable(formula->args[0]) != nullptr) {
      const Extent* elements = extents_.elements(inference_.of(formula->args[1]));
      confine(variable(formula->args[0]), formula->op == Op::kIn ? elements : extents_.sets_of(elements));
    }
  }

  Assumed found;

 private:
  void confine(const Local* variable, const Extent* hint) {
    const Extent* before = found.contains(variable) ? found[variable] : inference_.of(variable);
    if (const Extent* after = meet(before, hint, extents_); after != before) found[variable] = after;
  }

  const Inference& inference_;
  Extents& extents_;
};

}  // namespace

Assumed hints_from_invariants(const Program& program, const Inference& inference, Extents& extents) {
  HintFinder::Aliases variables;
  for (const Local* variable : program.variables) variables[variable] = variable;
  HintFinder finder(inference, extents);
  for (const Check& invariant : program.info.invariants) finder.read(program.queries[invariant.query].expr, variables);
  return std::move(finder.found);
}

const Extent* with_guessed_bounds(const Extent* extent, Extents& extents) {
  Extent bounded = *extent;
  Interval& range = bounded.integers;
  if (!range.empty() && !range.is_bounded()) {
    if (range.low == Interval::kLowest) range.low = std::min(range.high - kRoomForCounter + 1, int64_t{0});
    if (extent->integers == Interval::all()) range.low = -kRoomForCounter / 2;
    if (range.high == Interval::kHighest) range.high = sum({range.low, range.low}, {0, kRoomForCounter - 1}).high;
  }
  for (Variant& variant : bounded.variants) {
    for (const Extent*& part : variant.parts) part = with_guessed_bounds(part, extents);
  }
  return extents.make(std::move(bounded));
}

}  // namespace fairway::ir::shapes
