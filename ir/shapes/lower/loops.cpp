// Quantifiers and comprehensions. A loop's binder is a code where its set allows, and the first conditions on the
// elements of a bit set become masks, so that `\E m \in msgs : m.type = "1a" /\ ...` visits only those messages.
#include <algorithm>

#include "ir/shapes/lower/lowering.h"
#include "ir/walk.h"

namespace fairway::ir::shapes {
namespace {

using Form = Shape::Kind;

constexpr uint32_t kRoundsOverSubsets = 16;
constexpr uint32_t kRoundsOverNumbers = 5;
constexpr uint32_t kWidestTemporary = 1024;

// The conditions that together make the formula false.
void add_refutation(const Expr* formula, Builder& builder, Exprs& conditions) {
  if (formula->op == Op::kNot) return add_conjuncts(formula->args[0], conditions);
  if (formula->op == Op::kImplies) {
    add_conjuncts(formula->args[0], conditions);
    return add_refutation(formula->args[1], builder, conditions);
  }
  if (formula->op != Op::kOr) return conditions.push_back(builder.make(Op::kNot, formula->at, {formula}));
  for (const Expr* arg : formula->args) add_refutation(arg, builder, conditions);
}

bool is_range(const Expr* code) { return code->op == Op::kMachine && code->machine->form == Machine::Form::kRange; }

}  // namespace

Lowering::Domain Lowering::domain(const Expr* set, Shared& shared) {
  if (set->op == Op::kRange) {
    const Coded low = shared(lower(set->args[0]));
    const Coded high = shared(lower(set->args[1]));
    if (!codec_.number(low) || !codec_.number(high)) return {slowly(set, {low, high})};
    const Number first = *codec_.number(low);
    const Number last = *codec_.number(high);
    const Interval range = {first.range.low, std::max(first.range.low, last.range.high)};
    const int64_t base = range.is_bounded() ? range.low : 0;
    const Expr* codes = assembler_.range("Upto", Held::kInteger, kRoundsOverNumbers,
                                         {assembler_.plus(first.code, -base), assembler_.plus(last.code, -base)});
    return {codes, range.is_bounded() ? catalogue_.integer(range) : nullptr};
  }
  if (set->op != Op::kPowerSet) return domain_of(lower(set), set, shared);
  const Coded base = shared(codec_.opened(lower(set->args[0])));
  if (!base.is(Form::kBitSet)) return {slowly(set, {base})};
  const Held held = held_by(base.shape);
  return {assembler_.range("Subsets<" + type_name(held) + '>', held, kRoundsOverSubsets, {base.code}), base.shape,
          nullptr, base.members};
}

Lowering::Domain Lowering::domain_of(const Coded& set, const Expr* original, Shared& shared) {
  Coded bits = codec_.opened(set);
  const Value constant = set.is_known() ? set.code->value : kNothing;
  if (constant.is_listed_set() && constant.object().size <= kLargestEnumeration) {
    return {assembler_.upto(constant.object().size), catalogue_.listing(constant), nullptr, nullptr,
            bits.is(Form::kBitSet) ? std::optional(bits) : std::nullopt};
  }
  if (!bits.is(Form::kBitSet)) return {plain(set, original)};
  bits = shared(bits);
  return {assembler_.ones(bits.code, bits.shape->width), catalogue_.listing(*bits.shape->values), bits.members, nullptr,
          bits};
}

// Takes from the front of the conditions those that it can apply to the whole set.
void Lowering::narrow(Domain& domain, const Local* binder, Exprs& conditions) {
  if (!domain.bits || domain.bits->shape->width == 0) return;
  const Shape* bits = domain.bits->shape;
  while (!conditions.empty() && !facts_.of(conditions.front()).effects) {
    const std::optional<Question> asked = question(conditions.front(), binder);
    std::vector<bool> possible = domain.possible != nullptr ? *domain.possible : std::vector(bits->width, true);
    const Expr* mask = asked ? tabulator_.mask(*asked, binder, bits, possible) : nullptr;
    if (mask == nullptr) return;
    conditions.erase(conditions.begin());
    domain.possible = &flags_.emplace_back(std::move(possible));
    domain.bits = {assembler_.both(held_by(bits), domain.bits->code, mask), bits, nullptr, domain.possible};
    domain.range =
        assembler_.ones(domain.bits->code, static_cast<uint32_t>(std::ranges::count(*domain.possible, true)));
  }
}

const Expr* Lowering::loop(Op op, const Expr* expr, const Domain& domain,
                           const std::function<const Expr*(const Coded&)>& body) {
  const Expr* range = domain.range;
  const Local* binder =
      costs_.declare(expr->binder()->name, expr->binder()->at, is_range(range) ? range->machine->result : Held::kValue);
  const Coded element = {builder_.ref(binder), domain.element, domain.possible, domain.members};
  const Expr* code = in_scope(expr->binder(), element, [&] { return Coded{body(element)}; }).code;
  if (is_range(range) && costs_.of(code).allocates && op != Op::kImage && op != Op::kFunction) {
    range = assembler_.range("Swept", range->machine->result, range->machine->time, {range});
  }
  return builder_.bind(op, expr->at, {binder}, {range, code});
}

Coded Lowering::quantifier(const Expr* expr) {
  Exprs conditions;
  if (expr->op == Op::kExists) add_conjuncts(expr->body(), conditions);
  if (expr->op == Op::kForall) add_refutation(expr->body(), builder_, conditions);
  Shared shared(codec_);
  Domain over = domain(expr->args[0], shared);
  narrow(over, expr->binder(), conditions);
  const Expr* found =
      loop(Op::kExists, expr, over, [&](const Coded&) { return junction(Op::kAnd, conditions, expr->body()->at); });
  if (found->body()->is(kFalse) && is_range(over.range)) {
    found = found->body();
  } else if (found->body()->is(kTrue) && over.bits) {
    found = assembler_.negation(assembler_.is_empty(held_by(over.bits->shape), over.bits->code));
  }
  return {shared.around(expr->op == Op::kExists ? found : assembler_.negation(found))};
}

// A filter, or CHOOSE.
Coded Lowering::selection(const Expr* expr) {
  Exprs conditions;
  add_conjuncts(expr->body(), conditions);
  const auto holds = [&](const Coded&) { return junction(Op::kAnd, conditions, expr->body()->at); };
  Shared shared(codec_);
  const Coded set = shared(lower(expr->args[0]));
  Domain over = domain_of(set, expr->args[0], shared);
  if (over.element == nullptr || (expr->op == Op::kFilter && !over.bits)) {
    return {shared.around(loop(expr->op, expr, {plain(set, expr->args[0])}, holds))};
  }
  narrow(over, expr->binder(), conditions);
  if (expr->op == Op::kPick) {
    const Expr* found = shared(loop(Op::kFind, expr, over, holds));
    const Expr* none =
        assembler_.checked("no_witness", Held::kValue, 1, {codec_.plain({set.code, set.shape})}, expr->at);
    return {shared.around(
                assembler_.either_arm(assembler_.is_negative(found), assembler_.never(Held::kInteger, none), found)),
            over.element, over.possible};
  }
  if (conditions.empty()) return shared.around(*over.bits);
  const Held held = held_by(over.bits->shape);
  const Expr* kept = loop(Op::kGather, expr, over, [&](const Coded& element) {
    return assembler_.either_arm(holds(element), assembler_.only_bit(held, element.code), assembler_.constant(held));
  });
  return {shared.around(kept), over.bits->shape, nullptr, over.possible};
}

// `expr` is an image, or the union of one.
Coded Lowering::image(const Expr* expr, Want want) {
  const bool unites = expr->op == Op::kBigUnion;
  const Expr* comprehension = unites ? expr->args[0] : expr;
  const bool is_wanted = want.is(Form::kBitSet) && fits(want, expr);
  const Shape* bits = is_wanted ? want.shape : natural(expr);
  Shared shared(codec_);
  const Domain over = domain(comprehension->args[0], shared);
  const Extent* items = inference_.of(comprehension->body());
  const bool has_sets = !unites || (!items->anything && items->sorts() == 1 && items->elements != nullptr);
  if (bits->kind != Form::kBitSet || !has_sets || (!is_wanted && over.element == nullptr)) {
    const Expr* all = loop(Op::kImage, comprehension, over, [&](const Coded&) { return plain(comprehension->body()); });
    return {shared.around(unites ? with_args(builder_, expr, {all}) : all)};
  }
  const Shape* item = unites ? bits : catalogue_.listing(*bits->values);
  const Expr* all = loop(Op::kGather, comprehension, over, [&](const Coded&) {
    const Expr* code = codec_.coerce(lower(comprehension->body(), {item}), item);
    return unites ? code : assembler_.only_bit(held_by(bits), code);
  });
  return {shared.around(all), bits};
}

Coded Lowering::function(const Expr* expr, Want want) {
  const Coded set = lower(expr->args[0]);
  const Value keys = set.is_known() ? set.code->value : kNothing;
  if (!keys.is_listed_set() || keys.object().size > kLargestEnumeration) {
    return {loop(Op::kFunction, expr, {plain(set, expr->args[0])}, [&](const Coded&) { return plain(expr->body()); })};
  }
  const uint32_t size = keys.object().size;
  const bool has_keys = want.is(Form::kStruct) && want.shape->values->is(keys) && is_array(want.shape);
  const Shape* shape = nullptr;
  const Expr* gathered =
      loop(Op::kGather, expr, {assembler_.upto(size), catalogue_.listing(keys)}, [&](const Coded& key) {
        const Coded item = lower(expr->body(), has_keys ? want.part(0) : Want());
        const Shape* part = codec_.shaped(item).shape;
        if (has_keys && (want.stored || (!has_handles(want.shape) && fits(want.shape->parts[0], item, expr->body()))))
          part = want.shape->parts[0];
        if (part == nullptr || part->width * size > kWidestTemporary) return plain(item, expr->body());
        shape = catalogue_.structure(keys, std::vector(size, part));
        Shared shared(codec_);
        const Held held = held_by(shape);
        return shared.around(assembler_.with_field(held, assembler_.constant(held),
                                                   assembler_.times(key.code, part->width), part->width,
                                                   shared(codec_.coerce(item, part))));
      });
  if (shape != nullptr) return {gathered, shape};
  const Expr* indices = assembler_.range("indices", Held::kInteger, size, {set.code}, 1);
  return {builder_.bind(Op::kFunction, expr->at, gathered->binders, {indices, gathered->body()})};
}

}  // namespace fairway::ir::shapes
