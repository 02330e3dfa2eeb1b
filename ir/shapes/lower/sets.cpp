// The operations that make sets, on bit sets.
#include <algorithm>

#include "ir/shapes/lower/lowering.h"
#include "runtime/operators/sets.h"
#include "runtime/values/intern.h"

namespace fairway::ir::shapes {

using Form = Shape::Kind;

// Of two bit sets. Null if their universes together are too large.
const Shape* Lowering::common_bits(const Coded& a, const Coded& b) {
  const Value universe = fairway::set_union(*a.shape->values, *b.shape->values, nullptr);
  return universe.object().size <= kLargestBitSet ? catalogue_.bit_set(intern(universe)) : nullptr;
}

Coded Lowering::listed_set(const Expr* expr, Want want) {
  const bool is_wanted = want.is(Form::kBitSet) && fits(want, expr);
  const Shape* bits = is_wanted ? want.shape : natural(expr);
  Operands elements;
  for (const Expr* arg : expr->args) {
    elements.push_back(lower(arg, {bits->kind == Form::kBitSet ? catalogue_.listing(*bits->values) : nullptr}));
  }
  if (!is_wanted && (bits->kind != Form::kBitSet || !std::ranges::all_of(elements, &Coded::is_shaped)))
    return generic(expr, elements, want);

  Shared shared(codec_);
  const Held held = held_by(bits);
  const Expr* code = assembler_.constant(held);
  for (const Coded& element : elements) {
    code = assembler_.either(
        held, code, assembler_.only_bit(held, shared(codec_.coerce(element, catalogue_.listing(*bits->values)))));
  }
  return {shared.around(code), bits};
}

Coded Lowering::set_union(const Expr* expr, Want want) {
  const bool is_wanted = want.is(Form::kBitSet) && fits(want, expr);
  Operands sets = {lower(expr->args[0], is_wanted ? want : Want())};
  sets.push_back(lower(expr->args[1], is_wanted ? want : Want{sets[0].shape}));

  const Shape* bits = is_wanted ? want.shape : nullptr;
  for (const size_t i : {0, 1}) {
    if (bits == nullptr && sets[i].is(Form::kBitSet) && fits(sets[i].shape, sets[1 - i], expr->args[1 - i]))
      bits = sets[i].shape;
  }
  if (bits == nullptr && codec_.opened(sets[0]).is(Form::kBitSet) && codec_.opened(sets[1]).is(Form::kBitSet)) {
    bits = common_bits(codec_.opened(sets[0]), codec_.opened(sets[1]));
  }
  const auto is_set = [&](size_t i) {
    const Extent* extent = sets[i].is_shaped() ? codec_.facts(sets[i]) : inference_.of(expr->args[i]);
    return !extent->anything && extent->sorts() == (extent->elements != nullptr ? 1 : 0);
  };
  if (bits == nullptr || !is_set(0) || !is_set(1)) return generic(expr, sets, want);
  Shared shared(codec_);
  const Expr* first = shared(codec_.coerce(sets[0], bits));
  return {shared.around(assembler_.either(held_by(bits), first, shared(codec_.coerce(sets[1], bits)))), bits};
}

Coded Lowering::set_operation(const Expr* expr, Want want) {
  Operands operands = {lower(expr->args[0], {want.shape})};
  if (expr->op == Op::kCardinality) {
    if (!operands[0].is(Form::kBitSet)) return generic(expr, operands, want);
    return codec_.from_number(
        {assembler_.call("count_bits", Held::kInteger, {operands[0].code}), {0, operands[0].shape->width}});
  }
  Coded first = codec_.opened(operands[0]);
  operands.push_back(lower(expr->args[1], {first.shape}));
  Coded second = operands[1];
  if (operands[0].is_known() && second.is(Form::kBitSet) && catalogue_.holds(second.shape, codec_.facts(operands[0]))) {
    first = {codec_.coerce(operands[0], second.shape), second.shape};
  }
  const bool swaps =
      expr->op == Op::kIntersection && second.is(Form::kBitSet) && (operands[0].is_known() || !first.is(Form::kBitSet));
  if (swaps) std::tie(first, second) = std::pair(second, operands[0]);
  if (!first.is(Form::kBitSet) || (operands[0].is_known() && !operands[1].is_shaped()))
    return generic(expr, operands, want);

  Shared shared(codec_);
  const Held held = held_by(first.shape);
  const Expr* a = shared(first.code);
  const Expr* b = shared(codec_.projected(second, first.shape, expr->at));
  return {shared.around(expr->op == Op::kIntersection ? assembler_.both(held, a, b) : assembler_.without(held, a, b)),
          first.shape, nullptr, first.members};
}

}  // namespace fairway::ir::shapes
