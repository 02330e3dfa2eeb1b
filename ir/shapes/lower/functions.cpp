// Records, tuples and functions on a constant domain, as structs.
#include <algorithm>

#include "ir/shapes/lower/lowering.h"
#include "ir/walk.h"
#include "runtime/operators/sets.h"
#include "runtime/values/intern.h"

namespace fairway::ir::shapes {
namespace {

using Form = Shape::Kind;

constexpr uint32_t kWidestTemporary = 1024;

bool is_sequence(const Shape* structure) {
  return structure->values->is(intern(range(1, static_cast<int64_t>(structure->parts.size()), nullptr)));
}

bool counts_from_zero(const Expr* expr) { return expr->op == Op::kIndex || expr->op == Op::kReplace; }

}  // namespace

Coded Lowering::construct(const Expr* expr, Want want) {
  const Value keys = expr->op == Op::kRecord ? expr->value : intern(range(1, std::ssize(expr->args), nullptr));
  const bool has_keys = want.is(Form::kStruct) && want.shape->values->is(keys);
  Operands parts;
  for (size_t i = 0; i < expr->args.size(); ++i)
    parts.push_back(lower(expr->args[i], has_keys ? want.part(i) : Want()));
  if (has_keys && want.stored) return {codec_.assemble(want.shape, parts), want.shape};

  std::vector<const Shape*> shapes;
  for (size_t i = 0; i < parts.size(); ++i) {
    const Shape* own = codec_.shaped(parts[i]).shape;
    if (own == nullptr) return generic(expr, parts, want);
    const Shape* wanted = has_keys ? want.shape->parts[i] : own;
    shapes.push_back(!has_handles(wanted) && fits(wanted, parts[i], expr->args[i]) ? wanted : own);
  }
  const Shape* shape = catalogue_.structure(keys, std::move(shapes));
  return shape->width > kWidestTemporary ? generic(expr, parts, want) : Coded{codec_.assemble(shape, parts), shape};
}

// The key that an operand stands for. It has no shape if that is not plain.
Coded Lowering::key_of(const Expr* expr, const Coded& operand) {
  if (!counts_from_zero(expr)) return operand;
  const Number index = *codec_.number(operand);
  const Expr* code = assembler_.plus(index.code, 1);
  return code->is_literal() || !index.range.is_bounded() ? Coded{code}
                                                         : codec_.from_number({code, sum(index.range, {1, 1})});
}

// With one shape for all parts, if that needs no interning; otherwise as it is.
Coded Lowering::as_array(const Coded& whole) {
  if (is_array(whole.shape) || whole.shape->parts.empty()) return whole;
  const Shape* part = catalogue_.choose(codec_.extents.items(codec_.facts(whole), codec_.extents.anything()));
  const Shape* array = catalogue_.structure(*whole.shape->values, std::vector(whole.shape->parts.size(), part));
  return has_handles(part) || array->width > kWidestTemporary ? whole : Coded{codec_.coerce(whole, array), array};
}

Coded Lowering::access(const Expr* expr, Want want) {
  Operands operands = {lower(expr->args[0]), lower(expr->args[1])};
  if (!operands[0].is(Form::kStruct) ||
      (counts_from_zero(expr) && (!is_sequence(operands[0].shape) || !codec_.number(operands[1])))) {
    return generic(expr, operands, want);
  }
  Shared shared(codec_);
  for (Coded& operand : operands) operand = shared(operand);
  const Index index = codec_.index_in(key_of(expr, operands[1]), *operands[0].shape->values);
  if (index.code->is_literal() && !index.may_miss)
    return shared.around(codec_.part(operands[0], index.code->value.word()));
  const Coded array = shared(as_array(operands[0]));
  if (index.code->is_literal() || !is_array(array.shape)) return shared.around(generic(expr, operands, want));

  const Shape* part = array.shape->parts[0];
  const Expr* place = shared(index.code);
  const Expr* item = assembler_.field(array.code, assembler_.times(place, part->width), part->width);
  if (index.may_miss)
    item = assembler_.either_arm(assembler_.is_negative(place), assembler_.never(held_by(part), slowly(expr, operands)),
                                 item);
  return {shared.around(item), part};
}

Coded Lowering::update(const Expr* expr, Want want) {
  const Extent* functions = inference_.of(expr->args[0]);
  const bool is_stored = want.stored && want.is(Form::kStruct) && functions->variants.size() == 1 &&
                         functions->sorts() == 1 && functions->variants[0].keys == want.shape->values->word();
  Operands operands = {lower(expr->args[0], {want.shape, is_stored}), lower(expr->args[1])};
  Coded whole = is_stored ? Coded{codec_.coerce(operands[0], want.shape), want.shape} : codec_.opened(operands[0]);
  if (whole.is(Form::kStruct) && !whole.shape->parts.empty() &&
      (!counts_from_zero(expr) || (is_sequence(whole.shape) && codec_.number(operands[1])))) {
    Shared shared(codec_);
    whole = shared(whole);
    const Coded key = shared(operands[1]);
    if (!key.is_known()) whole = shared(as_array(whole));
    const Index index = codec_.index_in(key_of(expr, key), *whole.shape->values);
    const bool may_add = expr->op == Op::kPut && index.may_miss && !fits(whole.shape, {expr}, expr);
    if ((index.code->is_literal() ? !index.may_miss : is_array(whole.shape)) && !may_add) {
      return shared.around(update_struct(expr, whole, key, {want.shape, is_stored && whole.shape == want.shape}));
    }
  }
  if (expr->op != Op::kExcept) {
    operands.push_back(lower(expr->body()));
    return generic(expr, operands, want);
  }
  const Local* old = costs_.declare(expr->binder()->name, expr->binder()->at, Held::kValue);
  const Coded item = in_scope(expr->binder(), {builder_.ref(old)}, [&] { return Coded{plain(expr->body())}; });
  return {builder_.bind(Op::kExcept, expr->at, {old},
                        {plain(operands[0], expr->args[0]), plain(operands[1], expr->args[1]), item.code})};
}

// The struct is an array, or the key a constant that it has.
Coded Lowering::update_struct(const Expr* expr, const Coded& whole, const Coded& key, Want want) {
  Shared shared(codec_);
  const Index index = codec_.index_in(key_of(expr, key), *whole.shape->values);
  const Expr* place = shared(index.code);
  const size_t changed = place->is_literal() ? place->value.word() : 0;
  const auto offset_in = [&](const Shape* structure) {
    return place->is_literal() ? assembler_.number(offset_of(structure, changed))
                               : assembler_.times(place, structure->parts[0]->width);
  };
  const Shape* old_part = whole.shape->parts[changed];
  const Body new_item = [&] { return lower(expr->body(), {old_part, want.stored}); };
  const Coded old = {assembler_.field(whole.code, offset_in(whole.shape), old_part->width), old_part};
  const Coded item = expr->op == Op::kExcept ? with_local(expr->binder(), old, true, new_item) : new_item();

  const Shape* part = old_part;
  if (!want.stored && !fits(part, item, expr->body())) {
    const Extent* items = item.is_shaped() ? codec_.facts(item) : inference_.of(expr->body());
    part = catalogue_.choose(codec_.extents.join(catalogue_.extent_of(part), items));
  }
  std::vector<const Shape*> parts(whole.shape->parts.begin(), whole.shape->parts.end());
  for (size_t i = 0; i < parts.size(); ++i) parts[i] = i == changed || !place->is_literal() ? part : parts[i];
  const Shape* shape = catalogue_.structure(*whole.shape->values, std::move(parts));
  const Expr* before = shared(codec_.coerce(whole, shape));

  Shared when_found(codec_);
  const Expr* code = when_found(codec_.coerce(item, part));
  code = when_found.around(assembler_.with_field(held_by(shape), before, offset_in(shape), part->width, code));
  if (!index.may_miss) return {shared.around(code), shape};
  const Expr* missed = expr->op == Op::kExcept ? before : codec_.coerce({slowly(expr, {whole, key, item})}, shape);
  return {shared.around(assembler_.either_arm(assembler_.is_negative(place), missed, code)), shape};
}

Coded Lowering::inspect(const Expr* expr, Want want) {
  const Coded operand = lower(expr->args[0]);
  if (!operand.is(Form::kStruct) || (expr->op == Op::kLength && !is_sequence(operand.shape)))
    return generic(expr, {operand}, want);
  Shared shared(codec_);
  shared(operand);
  const Value answer = expr->op == Op::kDomain ? *operand.shape->values
                       : expr->op == Op::kLength
                           ? Value::integer(static_cast<int64_t>(operand.shape->parts.size()))
                           : Value::boolean(expr->op == Op::kIsFunction || is_sequence(operand.shape));
  return {shared.around(builder_.literal(answer, expr->at))};
}

}  // namespace fairway::ir::shapes
