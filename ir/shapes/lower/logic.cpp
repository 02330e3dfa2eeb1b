// Logic, conditionals, arithmetic and equality.
#include <algorithm>

#include "ir/shapes/lower/lowering.h"
#include "ir/walk.h"

namespace fairway::ir::shapes {
namespace {

using Form = Shape::Kind;

constexpr size_t kMostPartsCompared = 32;

}  // namespace

void add_conjuncts(const Expr* expr, Exprs& conjuncts) {
  if (expr->op != Op::kAnd) return conjuncts.push_back(expr);
  for (const Expr* arg : expr->args) add_conjuncts(arg, conjuncts);
}

const Expr* Lowering::combined(Op op, const Exprs& codes, At at) {
  const Value neutral = Value::boolean(op == Op::kAnd);
  const Value deciding = Value::boolean(op != Op::kAnd);
  Exprs kept;
  for (const Expr* code : codes) {
    if (code->is(neutral)) continue;
    kept.push_back(code);
    if (code->is(deciding)) break;
  }
  if (kept.empty()) return builder_.literal(neutral);
  const Expr* whole = builder_.make(op, at, kept);
  const bool is_decided = kept.back()->is(deciding) && !costs_.of(whole).fails;
  return is_decided || (kept.size() == 1 && costs_.of(kept[0]).held == Held::kBoolean) ? kept.back() : whole;
}

const Expr* Lowering::junction(Op op, const Exprs& operands, At at) {
  Exprs codes;
  for (const Expr* operand : operands) {
    codes.push_back(plain(operand));
    if (codes.back()->is(Value::boolean(op != Op::kAnd))) break;
  }
  return combined(op, codes, at);
}

Coded Lowering::logic(const Expr* expr) {
  const Expr* lowered = map_args(builder_, expr, [&](const Expr* arg) { return plain(arg); });
  switch (expr->op) {
    case Op::kNot: return {assembler_.negation(lowered->args[0])};
    case Op::kImplies: return {combined(Op::kOr, {assembler_.negation(lowered->args[0]), lowered->args[1]}, expr->at)};
    case Op::kDefined: return {costs_.of(lowered->args[0]).fails ? lowered : builder_.boolean(true)};
    case Op::kAssert: return {lowered->args[0]->is(kTrue) ? lowered->args[0] : lowered};
    default: return {lowered};
  }
}

Coded Lowering::conditional(const Expr* expr, Want want) {
  const Expr* condition = plain(expr->args[0]);
  if (condition->is(kTrue) || condition->is(kFalse)) return lower(expr->args[condition->is(kTrue) ? 1 : 2], want);
  const Coded then = lower(expr->args[1], want);
  const Coded otherwise = lower(expr->args[2], want);
  const auto fails = [](const Coded& arm) { return arm.code->op == Op::kFail; };
  const auto takes = [&](const Shape* shape) {
    return shape != nullptr && shape->kind != Form::kAny && (fails(then) || fits(shape, then, expr->args[1])) &&
           (fails(otherwise) || fits(shape, otherwise, expr->args[2]));
  };

  const Shape* shape = nullptr;
  if (then.shape == otherwise.shape && then.shape != nullptr) {
    shape = then.shape;
  } else if (want.stored && (want.is(Form::kStruct) || want.is(Form::kBitSet))) {
    shape = want.shape;
  } else if ((then.is_shaped() || fails(then)) && (otherwise.is_shaped() || fails(otherwise))) {
    const auto extent = [&](const Coded& arm) { return fails(arm) ? codec_.extents.nothing() : codec_.facts(arm); };
    const Shape* joined = catalogue_.choose(codec_.extents.join(extent(then), extent(otherwise)));
    for (const Shape* candidate : {joined, natural(expr), otherwise.shape, then.shape, want.shape}) {
      if (takes(candidate) && (candidate == then.shape || candidate == otherwise.shape || !has_handles(candidate)))
        shape = candidate;
    }
  }
  if (shape == nullptr || shape->kind == Form::kBoolean) {
    const auto truth = [&](const Coded& arm, const Expr* original) {
      return shape != nullptr && fails(arm) ? assembler_.never(Held::kBoolean, arm.code) : plain(arm, original);
    };
    return {assembler_.either_arm(condition, truth(then, expr->args[1]), truth(otherwise, expr->args[2]))};
  }
  return {assembler_.either_arm(condition, codec_.coerce(then, shape), codec_.coerce(otherwise, shape)), shape};
}

Coded Lowering::arithmetic(const Expr* expr, Want want) {
  Operands operands;
  for (const Expr* arg : expr->args) operands.push_back(lower(arg));
  if (!codec_.number(operands.front()) || !codec_.number(operands.back())) return generic(expr, operands, want);
  Shared shared(codec_);
  for (Coded& operand : operands) operand = shared(operand);
  const Number a = *codec_.number(operands.front());
  const Number b = *codec_.number(operands.back());
  const auto infix = [&](const char* name, Held result = Held::kInteger) {
    return assembler_.infix(name, result, {a.code, b.code});
  };
  const Expr* checked = with_args(builder_, expr, expr->args.size() == 1 ? Exprs{a.code} : Exprs{a.code, b.code});

  std::optional<Number> result;
  switch (expr->op) {
    case Op::kLess:
    case Op::kLessEqual: {
      const int64_t slack = expr->op == Op::kLess ? 0 : 1;
      const bool always = a.range.high < b.range.low + slack;
      if (always || a.range.low >= b.range.high + slack) return {shared.around(builder_.boolean(always))};
      return {shared.around(infix(slack == 0 ? "<" : "<=", Held::kBoolean))};
    }
    case Op::kAdd: result = {assembler_.plus(a.code, b.code), sum(a.range, b.range)}; break;
    case Op::kSubtract:
      result = {b.code->is_literal() ? assembler_.plus(a.code, -b.range.low) : infix("-"),
                sum(a.range, negated(b.range))};
      break;
    case Op::kNegate: result = {assembler_.times(a.code, -1), negated(a.range)}; break;
    case Op::kMultiply:
      result = {b.code->is_literal() ? assembler_.times(a.code, b.range.low) : infix("*"), product(a.range, b.range)};
      break;
    case Op::kModulo:
    case Op::kEuclideanModulo:
      if (b.range.low > 0) result = {a.range.low >= 0 ? infix("%") : checked, {0, b.range.high - 1}};
      break;
    case Op::kDivide:
    case Op::kEuclideanDivide:
      if (b.range.low > 0 && a.range.low >= 0)
        result = {infix("/"), {a.range.low / b.range.high, a.range.high / b.range.low}};
      break;
    default: break;
  }
  const bool is_modulo = expr->op == Op::kModulo || expr->op == Op::kEuclideanModulo;
  const bool cannot_overflow =
      result && result->range.is_bounded() && (is_modulo || (a.range.is_bounded() && b.range.is_bounded()));
  return shared.around(cannot_overflow ? codec_.from_number(*result) : Coded{checked});
}

Coded Lowering::equality(const Expr* expr) {
  // The side that is read and not built gives the shape.
  const size_t first = expr->args[1]->op == Op::kRef && expr->args[0]->op != Op::kRef ? 1 : 0;
  Operands operands(2, lower(expr->args[first]));
  const Shape* shape = operands[first].shape;
  operands[1 - first] = lower(expr->args[1 - first], {shape});
  const auto is_listed = [](const Coded& value) { return !value.is_known() || !value.code->value.is_symbolic(); };
  const bool both_any = operands[0].is(Form::kAny) && operands[1].is(Form::kAny);
  const bool both_numbers = codec_.number(operands[0]) && codec_.number(operands[1]);
  if (!both_any && !both_numbers &&
      (!std::ranges::all_of(operands, &Coded::is_shaped) || !std::ranges::all_of(operands, is_listed)))
    return generic(expr, operands, {});
  const bool may_fail = !may_compare(codec_.facts(operands[0]), codec_.facts(operands[1]));
  if (may_fail && operands[0].is_small() && operands[1].is_small()) return generic(expr, operands, {});

  Shared shared(codec_);
  for (Coded& operand : operands) operand = shared(operand);
  const Expr* same = are_same(operands[0], operands[1]);
  return {shared.around(may_fail ? combined(Op::kOr, {same, slowly(expr, operands)}, expr->at) : same)};
}

// Values of different types simply differ. Neither operand can fail.
const Expr* Lowering::are_same(const Coded& a, const Coded& b) {
  if (a.shape != nullptr && a.shape == b.shape) return assembler_.equal(a.code, b.code);
  if (a.is_known() && b.is_known()) return builder_.boolean(same(a.code->value, b.code->value));
  if (a.is_known()) return are_same(b, a);
  if (b.is_known() && a.shape != nullptr && !has_handles(a.shape)) {
    const auto words = code_of(a.shape, b.code->value);
    return words ? assembler_.equal(a.code, assembler_.constant(held_by(a.shape), *words)) : builder_.boolean(false);
  }
  const std::optional<Number> x = codec_.number(a);
  if (const std::optional<Number> y = codec_.number(b); x && y) return assembler_.equal(x->code, y->code);
  for (const auto& [one, other] : {std::pair(a, b), std::pair(b, a)}) {
    if (one.is(Form::kEnumeration) && other.is_small())
      return assembler_.equal(one.code, codec_.index_in(other, *one.shape->values).code);
  }
  if (a.is(Form::kBitSet) && b.is(Form::kBitSet)) {
    if (const Shape* bits = common_bits(a, b)) return assembler_.equal(codec_.coerce(a, bits), codec_.coerce(b, bits));
  }
  if (a.is(Form::kStruct) && b.is(Form::kStruct) && a.shape->parts.size() <= kMostPartsCompared) {
    if (!a.shape->values->is(*b.shape->values)) return builder_.boolean(false);
    Exprs parts;
    for (size_t i = 0; i < a.shape->parts.size(); ++i) parts.push_back(are_same(codec_.part(a, i), codec_.part(b, i)));
    return combined(Op::kAnd, parts, nullptr);
  }
  return assembler_.make(
      {.form = Machine::Form::kCall, .result = Held::kBoolean, .name = "same", .values = 2, .time = 10},
      {codec_.plain(a), codec_.plain(b)});
}

}  // namespace fairway::ir::shapes
