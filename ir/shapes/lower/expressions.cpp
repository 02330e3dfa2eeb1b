// The choice, for each expression, between a table, an operation on codes and the operation as it was.
#include <algorithm>

#include "ir/primitives.h"
#include "ir/shapes/lower/lowering.h"
#include "ir/walk.h"
#include "runtime/packed/memo.h"

namespace fairway::ir::shapes {
namespace {

constexpr uint64_t kLargestTable = 1024;
constexpr double kWorthRemembering = 60;
constexpr double kLargestGain = 1000;
constexpr double kWorthInterning = 2000;

bool is_tabulable(const Question& question) {
  const auto unknowns = std::ranges::count_if(question.values, [](const Coded& value) { return !value.is_known(); });
  const bool is_enumeration =
      std::ranges::any_of(question.values, [](const Coded& value) { return value.is(Shape::Kind::kEnumeration); });
  return question.combinations() <= (unknowns == 1 && is_enumeration ? kLargestEnumeration : kLargestTable);
}

// Otherwise a few operations on the codes themselves are quicker.
bool gains_from_table(const Question& question) {
  const auto is_compound = [](const Coded& value) {
    return value.is(Shape::Kind::kEnumeration) && !value.shape->values->object().end()[-1].is_immediate();
  };
  const auto is_costly = [](const Expr* node) {
    return is_loop(node->op) || node->op == Op::kCall || node->op == Op::kNative;
  };
  return question.combinations() == 1 || std::ranges::any_of(question.values, is_compound) ||
         any_node(question.expr, is_costly);
}

}  // namespace

Coded Lowering::lower(const Expr* expr, Want want) {
  if (expr->op == Op::kRef) return scope_.at(expr->local);
  if (expr->free.empty()) return {expr};
  if (want.is(Shape::Kind::kAny)) want = {};
  if (const auto asked = question(expr);
      asked && is_tabulable(*asked) && gains_from_table(*asked) && !facts_.of(expr).effects) {
    if (const std::optional<Coded> table = tabulator_.table(*asked, want.shape)) return *table;
  }
  const Coded result = dispatch(expr, want);
  if (!is_loop(expr->op)) return result;
  Operands key;
  for (const Local* local : expr->free) key.push_back(scope_.at(local));
  return remembered(expr, key, result, costs_.of(result.code).time >= kWorthInterning);
}

Coded Lowering::dispatch(const Expr* expr, Want want) {
  if (expr->op >= Op::kAdd && expr->op <= Op::kLessEqual) return arithmetic(expr, want);
  switch (expr->op) {
    case Op::kCall: return call(expr, want);
    case Op::kLet:
    case Op::kAssign:
      return with_local(expr->binder(), lower(expr->args[0]), expr->op == Op::kAssign || expr->eager,
                        [&] { return lower(expr->body(), want); });
    case Op::kAnd:
    case Op::kOr: return {junction(expr->op, expr->args, expr->at)};
    case Op::kNot:
    case Op::kImplies:
    case Op::kEquivalent:
    case Op::kDefined:
    case Op::kBoolean:
    case Op::kAssert:
    case Op::kFail: return logic(expr);
    case Op::kIf: return conditional(expr, want);
    case Op::kEqual: return equality(expr);
    case Op::kForall:
    case Op::kExists: return quantifier(expr);
    case Op::kPick:
    case Op::kFilter: return selection(expr);
    case Op::kImage: return image(expr, want);
    case Op::kFunction: return function(expr, want);
    case Op::kSet: return listed_set(expr, want);
    case Op::kUnion: return set_union(expr, want);
    case Op::kIntersection:
    case Op::kDifference:
    case Op::kCardinality: return set_operation(expr, want);
    case Op::kBigUnion:
      if (expr->args[0]->op == Op::kImage) return image(expr, want);
      break;
    case Op::kIn: return membership(expr);
    case Op::kSubset: return subset(expr, expr->args[0], expr->args[1]);
    case Op::kTuple:
    case Op::kRecord: return construct(expr, want);
    case Op::kApply:
    case Op::kIndex:
    case Op::kTag: return access(expr, want);
    case Op::kExcept:
    case Op::kPut:
    case Op::kReplace: return update(expr, want);
    case Op::kDomain:
    case Op::kLength:
    case Op::kIsFunction:
    case Op::kIsSequence: return inspect(expr, want);
    default: break;
  }
  Operands operands;
  for (const Expr* arg : expr->args) operands.push_back(lower(arg));
  return generic(expr, std::move(operands), want);
}

// A value of the wrong type is reported at the place of its expression.
const Expr* Lowering::plain(const Coded& value, const Expr* original) {
  const Expr* code = codec_.plain(value);
  const bool has_own_place = code->at != nullptr && code->op != Op::kRef && !code->is_literal();
  if (has_own_place || code->at == original->at) return code;
  Expr located = *code;
  located.at = original->at;
  return builder_.make(std::move(located));
}

Coded Lowering::generic(const Expr* expr, Operands operands, Want want) {
  const Native* native = runtime_function(*expr);
  const bool has_codes =
      std::ranges::all_of(operands, [](const Coded& value) { return value.is_known() || value.shape != nullptr; });
  Shared shared(codec_);
  if (has_codes) {
    for (Coded& operand : operands) operand = shared(operand);
  }
  if (std::ranges::all_of(operands, &Coded::is_small) && (native == nullptr || !native->has_effects)) {
    Question asked{nullptr, {}, operands};
    Exprs references;
    for (const Expr* arg : expr->args) {
      references.push_back(builder_.ref(asked.locals.emplace_back(builder_.local("operand", arg->at))));
    }
    asked.expr = with_args(builder_, expr, std::move(references));
    if (const auto table = is_tabulable(asked) ? tabulator_.table(asked, want.shape) : std::nullopt)
      return shared.around(*table);
  }
  Exprs args;
  for (size_t i = 0; i < operands.size(); ++i) args.push_back(plain(operands[i], expr->args[i]));
  const Coded result = {with_args(builder_, expr, std::move(args))};
  return shared.around(has_codes ? remembered(expr, operands, result) : result);
}

const Expr* Lowering::slowly(const Expr* expr, const Operands& operands) {
  Exprs args;
  for (size_t i = 0; i < operands.size(); ++i)
    args.push_back(plain({operands[i].code, operands[i].shape}, expr->args[i]));
  return with_args(builder_, expr, std::move(args));
}

std::optional<Question> Lowering::question(const Expr* expr, const Local* except) {
  Question asked{expr, {}, {}};
  for (const Local* local : expr->free) {
    if (local == except) continue;
    const Coded value = codec_.shaped(scope_.at(local));
    if (!value.is_small() || costs_.of(value.code).fails) return std::nullopt;
    asked.locals.push_back(local);
    asked.values.push_back(scope_.at(local).is_known() ? scope_.at(local) : value);
  }
  return asked;
}

// A key as wide as the state is not likely to come again.
Coded Lowering::remembered(const Expr* expr, const Operands& key, Coded result, bool may_intern) {
  if (costs_.of(result.code).time < kWorthRemembering || facts_.of(expr).effects) return result;
  Operands parts;
  uint32_t width = 0;
  for (const Coded& each : key) {
    if (each.is_known()) continue;
    parts.push_back(codec_.shaped(each));
    if (parts.back().shape == nullptr || costs_.of(each.code).fails) return result;
    width += parts.back().shape->width;
  }
  if (width >= state_bits_ || width > 64 * kLongMemoKey) return result;
  if (costs_.of(result.code).held == Held::kValue && may_intern)
    result = {codec_.coerce(result, catalogue_.any()), catalogue_.any()};
  if (const Held held = costs_.of(result.code).held; held != Held::kBoolean && held != Held::kInteger) return result;

  const Held held = held_in_words(std::max((width + 63) / 64, 1U));
  const Expr* code = assembler_.constant(held);
  uint32_t offset = 0;
  for (const Coded& part : parts) {
    code = assembler_.with_field(held, code, assembler_.number(offset), part.shape->width, part.code);
    offset += part.shape->width;
  }
  const auto gain = static_cast<int64_t>(std::min(costs_.of(result.code).time / kWorthRemembering, kLargestGain));
  result.code = builder_.make(Op::kMemo, expr->at, {code, assembler_.number(gain), result.code});
  result.box = nullptr;
  return result;
}

bool Lowering::fits(const Shape* shape, const Coded& value, const Expr* original) {
  return value.shape == shape || catalogue_.holds(shape, codec_.facts(value)) ||
         catalogue_.holds(shape, inference_.of(original));
}

}  // namespace fairway::ir::shapes
