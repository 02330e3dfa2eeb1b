// Membership and inclusion. A test against a constant, as in a type invariant, is often settled by the shape alone.
//
// A strict model fails where types differ. Unless the shapes rule that out, a quick test that can only say yes comes
// first, and the operation as it was has the last word.
#include <algorithm>

#include "ir/shapes/lower/lowering.h"
#include "runtime/error.h"

namespace fairway::ir::shapes {
namespace {

using Form = Shape::Kind;

constexpr size_t kMostPartsTested = 64;

bool is_surely_member(Value element, Value set) {
  try {
    return is_member(element, set);
  } catch (const EvalError&) {
    return false;
  }
}

// The set for each part, if the set is all functions on these keys with their values from those.
std::optional<std::vector<Value>> sets_of_parts(Value set, Value keys) {
  const Object& description = set.object();
  const Object& domain = keys.object();
  const bool is_sequence =
      domain.size == 0 || (domain[0].is(Value::integer(1)) && domain.end()[-1].is(Value::integer(domain.size)));
  if (description.kind == Kind::kFunctionSet && description[0].is_listed_set() && same(description[0], keys)) {
    return std::vector(domain.size, description[1]);
  }
  if (description.kind == Kind::kSequenceSet && is_sequence) return std::vector(domain.size, description[0]);
  const bool has_keys = description.keys.is(kNothing) ? is_sequence : same(description.keys, keys);
  if (description.kind != Kind::kProduct || description.size != domain.size || !has_keys) return std::nullopt;
  return std::vector(description.begin(), description.end());
}

std::optional<Interval> as_interval(Value set) {
  const Object& object = set.object();
  if (object.kind == Kind::kNaturals) return Interval{0, Interval::kHighest};
  if (object.kind == Kind::kIntegers) return Interval::all();
  const bool has_numbers = object.size > 0 && object[0].is_integer() && object.end()[-1].is_integer();
  if (!has_numbers) return std::nullopt;
  const Interval ends = {object[0].number(), object.end()[-1].number()};
  const bool is_whole =
      object.kind == Kind::kInterval || (object.kind == Kind::kSet && ends.high - ends.low + 1 == object.size);
  return is_whole ? std::optional(ends) : std::nullopt;
}

}  // namespace

const Expr* Lowering::is_between(Number number, Number low, Number high) {
  const auto at_most = [&](Number a, Number b) {
    return a.range.high <= b.range.low ? builder_.boolean(true)
                                       : assembler_.infix("<=", Held::kBoolean, {a.code, b.code});
  };
  return combined(Op::kAnd, {at_most(low, number), at_most(number, high)}, nullptr);
}

const Expr* Lowering::members_among(const Shape* bits, Value set) {
  std::vector<Word> words(bits->width / 64 + 1);
  for (size_t i = 0; i < bits->width; ++i)
    words[i / 64] |= Word{is_surely_member(bits->values->object()[i], set)} << i % 64;
  return assembler_.constant(held_by(bits), std::move(words));
}

const Expr* Lowering::lies_within(const Coded& set, const Expr* bits) {
  if (assembler_.equal(bits, members_among(set.shape, *set.shape->values))->is(kTrue)) return builder_.boolean(true);
  return assembler_.is_empty(held_by(set.shape), assembler_.without(held_by(set.shape), set.code, bits));
}

const Expr* Lowering::surely_in(const Coded& element, Value set, const Expr* original) {
  if (set.object().kind == Kind::kAnything) return builder_.boolean(true);
  if (const auto number = codec_.number(element); number && as_interval(set)) {
    const auto end = [&](int64_t value) { return Number{assembler_.number(value), {value, value}}; };
    return is_between(*number, end(as_interval(set)->low), end(as_interval(set)->high));
  }
  if (element.is(Form::kBitSet) && set.object().kind == Kind::kPowerSet) {
    return lies_within(element, members_among(element.shape, set.object()[0]));
  }
  if (element.is(Form::kStruct) && element.shape->parts.size() <= kMostPartsTested) {
    if (const auto sets = sets_of_parts(set, *element.shape->values)) {
      Exprs tests;
      for (size_t i = 0; i < sets->size(); ++i)
        tests.push_back(surely_in(codec_.part(element, i), (*sets)[i], original));
      return combined(Op::kAnd, tests, nullptr);
    }
  }
  if (element.is_small()) {
    std::vector<std::optional<bool>> answers;
    for (const Value each : codec_.values(element))
      answers.push_back(each.is(kNothing) ? std::nullopt : std::optional(is_surely_member(each, set)));
    return assembler_.lookup(answers, element.code);
  }
  const Machine test = {.form = Machine::Form::kCall,
                        .result = Held::kBoolean,
                        .name = "is_member",
                        .values = 2,
                        .fails = true,
                        .time = set.is_symbolic() ? 80U : 10U};
  return remembered(original, {element}, {assembler_.make(test, {codec_.plain(element), builder_.literal(set)})}).code;
}

Coded Lowering::membership(const Expr* expr) {
  const Expr* set = expr->args[1];
  if (set->op == Op::kPowerSet) return subset(expr, expr->args[0], set->args[0]);
  Operands operands = {lower(expr->args[0])};
  Shared shared(codec_);
  if (set->op == Op::kRange) {
    Operands ends;
    for (const Expr* arg : set->args) ends.push_back(lower(arg));
    if (codec_.number(operands[0]) && codec_.number(ends[0]) && codec_.number(ends[1])) {
      const Number number = *codec_.number(shared(operands[0]));
      const Number low = *codec_.number(shared(ends[0]));
      return {shared.around(is_between(number, low, *codec_.number(shared(ends[1]))))};
    }
  }
  operands.push_back(lower(set));
  const Coded bits = operands[1].is_known() ? operands[1] : codec_.opened(operands[1]);
  const bool is_constant = bits.is_known() && bits.code->value.is_set();
  const bool has_code = operands[0].shape != nullptr || codec_.number(operands[0]);
  if (!bits.is(Form::kBitSet) && (!is_constant || !has_code || operands[0].is(Form::kAny)))
    return generic(expr, operands, {});

  const Extent* elements = codec_.facts(bits)->elements;
  const bool is_flat = !is_constant || bits.code->value.is_listed_set() || as_interval(bits.code->value);
  const bool is_exact = !program_.info.strict || (is_flat && are_comparable(codec_.facts(operands[0]), elements));
  if (is_constant && !is_exact && operands[0].is_small() && !operands[0].is(Form::kStruct) &&
      !operands[0].is(Form::kBitSet))
    return generic(expr, operands, {});
  operands = {shared(operands[0]), shared(bits)};
  if (is_constant) {
    const Expr* quick = surely_in(operands[0], bits.code->value, expr);
    return {shared.around(is_exact ? quick : combined(Op::kOr, {quick, slowly(expr, operands)}, expr->at))};
  }
  const Expr* index = shared(codec_.index_in(operands[0], *bits.shape->values).code);
  const Expr* quick = index->is(Value::integer(-1))
                          ? builder_.boolean(false)
                          : assembler_.call("has_bit", Held::kBoolean, {operands[1].code, index});
  if (is_exact) return {shared.around(quick)};
  // An element of a universe of one type has that type.
  const Expr* is_doubtful =
      are_comparable(elements, elements) ? assembler_.is_negative(index) : assembler_.negation(quick);
  return {shared.around(assembler_.either_arm(is_doubtful, slowly(expr, operands), quick))};
}

// `expr` is `element \subseteq set` or `element \in SUBSET set`.
Coded Lowering::subset(const Expr* expr, const Expr* element, const Expr* set) {
  const size_t first = set->op == Op::kRef && element->op != Op::kRef ? 1 : 0;
  Operands operands(2, lower(first == 0 ? element : set));
  operands[1 - first] = lower(first == 0 ? set : element, {operands[first].shape});
  Coded small = codec_.opened(operands[0]);
  if (operands[1].is(Form::kBitSet) && small.is(Form::kBitSet) &&
      catalogue_.holds(operands[1].shape, codec_.facts(operands[0]))) {
    small = {codec_.coerce(operands[0], operands[1].shape), operands[1].shape};
  }
  const bool is_constant = operands[1].is_known() && operands[1].code->value.is_set();
  const auto as_written = [&](const Expr* a, const Expr* b) {
    return builder_.make(expr->op, expr->at,
                         {a, expr->op == Op::kIn ? builder_.make(Op::kPowerSet, expr->args[1]->at, {b}) : b});
  };
  if (!small.is(Form::kBitSet) || (!is_constant && !codec_.opened(operands[1]).is(Form::kBitSet))) {
    if (expr->op == Op::kSubset) return generic(expr, operands, {});
    return {as_written(plain(operands[0], element), plain(operands[1], set))};
  }

  Shared shared(codec_);
  small = shared(small);
  const Coded large = shared(operands[1]);
  const Expr* inside =
      is_constant ? members_among(small.shape, large.code->value) : codec_.projected(large, small.shape, expr->at);
  const Expr* quick = lies_within(small, inside);
  const bool is_flat = !is_constant || large.code->value.is_listed_set();
  if (is_flat && may_compare(codec_.facts(small)->elements, codec_.facts(large)->elements))
    return {shared.around(quick)};
  const Expr* slow = as_written(codec_.plain({small.code, small.shape}), codec_.plain({large.code, large.shape}));
  return {shared.around(combined(Op::kOr, {quick, slow}, expr->at))};
}

}  // namespace fairway::ir::shapes
