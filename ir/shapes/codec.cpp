#include "ir/shapes/codec.h"

#include <algorithm>

#include "runtime/values/construct.h"
#include "runtime/values/intern.h"

namespace fairway::ir::shapes {
namespace {

using Form = Shape::Kind;

// Up to here, a compound value comes from a list of constants, which spares building and later interning it.
constexpr uint64_t kUnpackedByList = 64;
constexpr size_t kMostPartsCoerced = 32;
constexpr uint32_t kShortCode = 9;

uint32_t time_to_unpack(const Shape* shape) {
  uint32_t time = is(shape, Form::kBitSet) ? 15 + shape->width / 4 : 10;
  for (const Shape* part : shape->parts) time += time_to_unpack(part);
  return time;
}

bool is_absent(Value value) { return value.is(kNothing); }

}  // namespace

const Expr* Shared::operator()(const Expr* code) {
  const Cost& cost = codec_.costs.of(code);
  if (cost.is_slight() && code->size <= kShortCode) return code;
  definitions_.emplace_back(codec_.costs.declare("t", code->at, cost.held), code);
  return codec_.builder.ref(definitions_.back().first, code->at);
}

const Expr* Shared::around(const Expr* code) const {
  for (auto each = definitions_.rbegin(); each != definitions_.rend(); ++each) {
    code = codec_.costs.let(each->first, each->second, code, true);
  }
  return code;
}

std::vector<Value> Codec::values(const Coded& value) {
  if (value.is_known()) return {value.code->value};
  std::vector<Value> all = catalogue.values(value.shape);
  for (size_t code = 0; value.possible != nullptr && code < all.size(); ++code) {
    if (!(*value.possible)[code]) all[code] = kNothing;
  }
  return all;
}

const Extent* Codec::facts(const Coded& value) {
  if (value.is_known() || value.possible != nullptr) {
    const Extent* extent = extents.nothing();
    for (const Value each : values(value)) extent = is_absent(each) ? extent : extents.join(extent, extents.of(each));
    return extent;
  }
  if (value.shape != nullptr) return catalogue.extent_of(value.shape);
  const Held held = costs.of(value.code).held;
  return held == Held::kBoolean   ? extents.booleans()
         : held == Held::kInteger ? extents.integers(Interval::all())
                                  : extents.anything();
}

const Expr* Codec::plain(const Coded& value) {
  if (value.shape == nullptr) return value.code;
  const Expr* code = unpacked(value);
  if (value.box == nullptr || !costs.of(code).allocates) return code;
  if (value.box->local == nullptr)
    value.box->local = costs.declare("unpacked", nullptr, Held::kValue, costs.of(code).fails);
  return builder.ref(value.box->local);
}

const Expr* Codec::unpacked(const Coded& value) {
  const Shape* shape = value.shape;
  const auto element = [&](Value list) {
    return assembler.make({Machine::Form::kCall, Held::kValue, "element", 1}, {builder.literal(list), value.code});
  };
  switch (shape->kind) {
    case Form::kAny: return assembler.call("from_handle", Held::kValue, {value.code});
    case Form::kBoolean: return assembler.negation(assembler.equal(value.code, assembler.number(0)));
    case Form::kInteger: return assembler.plus(value.code, shape->low);
    case Form::kEnumeration: return element(*shape->values);
    default:
      if (code_count(shape) != 0 && code_count(shape) <= kUnpackedByList) {
        std::vector<Value> list = catalogue.values(shape);
        std::ranges::replace_if(list, is_absent, kFalse);
        return element(intern(make_tuple({list.data(), list.size()})));
      }
      return assembler.make({.form = Machine::Form::kCall,
                             .result = Held::kValue,
                             .name = "unpacked",
                             .time = time_to_unpack(shape),
                             .shape = shape},
                            {value.code});
  }
}

const Expr* Codec::pack(const Expr* value, const Shape* shape) {
  const Held held = held_by(shape);
  if (value->op == Op::kFail) return assembler.never(held, value);
  switch (shape->kind) {
    case Form::kAny:
      return assembler.make(
          {.form = Machine::Form::kCall, .result = held, .name = "handle_of", .values = 1, .fails = true, .time = 20},
          {value});
    case Form::kBoolean:
      if (costs.of(value).held == Held::kBoolean) return assembler.call("static_cast<int64_t>", held, {value});
      return assembler.checked("truth_code", held, 1, {value});
    case Form::kInteger:
      return assembler.plus(assembler.checked("number_within", held, 1,
                                              {value, assembler.number(shape->low), assembler.number(shape->high)}),
                            -shape->low);
    default:
      return assembler.make({.form = Machine::Form::kCall,
                             .result = held,
                             .name = "pack<" + type_name(held) + '>',
                             .values = 1,
                             .fails = true,
                             .time = 2 * time_to_unpack(shape),
                             .shape = shape},
                            {value});
  }
}

const Expr* Codec::coerce(const Coded& value, const Shape* shape) {
  if (value.shape == shape) return value.code;
  if (value.is_known()) {
    if (auto words = code_of(shape, value.code->value)) return assembler.constant(held_by(shape), std::move(*words));
  }
  if (value.shape == nullptr || value.is(Form::kAny) || shape->kind == Form::kAny) return pack(plain(value), shape);
  if (value.is(Form::kInteger) && shape->kind == Form::kInteger && range_of(shape).covers(range_of(value.shape))) {
    return assembler.plus(value.code, value.shape->low - shape->low);
  }
  Shared shared(*this);
  const Coded operand = shared(value);
  const bool by_parts =
      value.is(Form::kStruct) && shape->kind == Form::kStruct && value.shape->values->is(*shape->values);
  if (by_parts && shape->parts.size() <= kMostPartsCoerced) {
    std::vector<Coded> parts;
    for (size_t i = 0; i < shape->parts.size(); ++i) parts.push_back(part(operand, i));
    return shared.around(assemble(shape, parts));
  }
  const bool is_set = value.is(Form::kBitSet) && shape->kind == Form::kBitSet;
  if (is_set && code_count(value.shape) - 1 >= kUnpackedByList) return shared.around(moved_bits(operand, shape, true));
  const bool both_numbers = value.is(Form::kInteger) && shape->kind == Form::kInteger;
  if (const Expr* code = value.is_small() && !both_numbers ? coerce_small(operand, shape) : nullptr)
    return shared.around(code);
  return shared.around(is_set ? moved_bits(operand, shape, true) : pack(plain(operand), shape));
}

// Null if a table cannot tell the values that do not fit.
const Expr* Codec::coerce_small(const Coded& value, const Shape* shape) {
  if (has_handles(shape)) return nullptr;
  std::vector<std::vector<Word>> entries;
  bool all_fit = true;
  for (const Value each : values(value)) {
    const auto words = is_absent(each) ? std::vector<Word>() : code_of(shape, each);
    all_fit = all_fit && words;
    entries.push_back(words.value_or(std::vector{~Word{0}}));
  }
  if (!all_fit && held_by(shape) != Held::kInteger) return nullptr;
  const Expr* code = assembler.lookup(held_by(shape), entries, value.code);
  return all_fit ? code : assembler.checked("present", Held::kInteger, 0, {code});
}

const Expr* Codec::moved_bits(const Coded& set, const Shape* bits, bool guard) {
  const Local* from = costs.declare("bit", nullptr, Held::kInteger);
  const Index to = index_in({builder.ref(from), catalogue.listing(*set.shape->values)}, *bits->values);
  if (to.code->is_ref(from) && !to.may_miss) {
    return assembler.with_field(held_by(bits), assembler.constant(held_by(bits)), assembler.number(0), set.shape->width,
                                set.code);
  }
  const Expr* index = guard && to.may_miss ? assembler.checked("present", Held::kInteger, 0, {to.code}) : to.code;
  return builder.bind(Op::kGather, nullptr, {from},
                      {assembler.ones(set.code, set.shape->width), assembler.only_bit(held_by(bits), index)});
}

const Expr* Codec::projected(const Coded& set, const Shape* bits, At at) {
  if (set.shape == bits) return set.code;
  const Held held = held_by(bits);
  Shared shared(*this);
  const Coded operand = shared(set);
  if (set.is(Form::kBitSet) && code_count(set.shape) - 1 >= kUnpackedByList)
    return shared.around(moved_bits(operand, bits, false));
  const std::vector<Value> sets = set.is_small() ? values(set) : std::vector{kFalse};
  if (!std::ranges::all_of(sets, [](Value each) { return is_absent(each) || each.is_set(); })) {
    return shared.around(assembler.make({.form = Machine::Form::kCall,
                                         .result = held,
                                         .name = "projected<" + type_name(held) + '>',
                                         .values = 1,
                                         .fails = true,
                                         .located = true,
                                         .time = 2 * time_to_unpack(bits),
                                         .shape = bits},
                                        {plain(operand)}, at));
  }
  std::vector<std::vector<Word>> entries;
  for (const Value each : sets) {
    entries.emplace_back(is_absent(each) ? 0 : bits->width / 64 + 1);
    if (!is_absent(each)) project(*bits, each, entries.back().data(), at);
  }
  return shared.around(assembler.lookup(held, entries, set.is_known() ? assembler.number(0) : operand.code));
}

Index Codec::index_in(const Coded& key, Value keys) {
  const Shape* listing = catalogue.listing(keys);
  if (key.shape == listing) return {key.code, false};
  const std::optional<Number> integer = key.is_small() ? std::nullopt : number(key);
  if (integer && listing->kind == Form::kInteger) {
    const Expr* code = assembler.call("offset_in", Held::kInteger,
                                      {integer->code, assembler.number(listing->low), assembler.number(listing->high)});
    return {code, true};
  }
  if (!key.is_small()) {
    return {assembler.make(
                {.form = Machine::Form::kCall, .result = Held::kInteger, .name = "index_in", .values = 2, .time = 10},
                {builder.literal(keys), plain(key)}),
            true};
  }
  std::vector<std::optional<int64_t>> entries;
  for (const Value each : values(key)) {
    entries.push_back(is_absent(each) ? std::nullopt : std::optional(position(keys.object(), each)));
  }
  return {assembler.lookup(entries, key.is_known() ? assembler.number(0) : key.code),
          std::ranges::count(entries, -1) > 0};
}

std::optional<Number> Codec::number(const Coded& value) {
  if (value.is(Form::kInteger)) return Number{plain(value), range_of(value.shape)};
  if (value.shape != nullptr && !value.is(Form::kEnumeration)) return std::nullopt;
  const Extent* extent = facts(value);
  if (extent->anything || extent->sorts() != 1 || extent->integers.empty()) return std::nullopt;
  if (value.shape == nullptr) return Number{value.code, extent->integers};
  return Number{assembler.plus(coerce(value, catalogue.integer(extent->integers)), extent->integers.low),
                extent->integers};
}

Coded Codec::from_number(Number number) {
  return {assembler.plus(number.code, -number.range.low), catalogue.integer(number.range)};
}

Coded Codec::opened(const Coded& value) {
  if (value.is_known() && value.code->value.is_listed_set() && value.code->value.object().size <= kLargestBitSet) {
    const Shape* bits = catalogue.bit_set(value.code->value);
    return {coerce(value, bits), bits};
  }
  if (!value.is(Form::kEnumeration) && !(value.is_known() && value.code->value.is_function())) return value;
  const Shape* shape = catalogue.choose(facts(value));
  if (has_handles(shape) || (shape->kind != Form::kBitSet && shape->kind != Form::kStruct)) return value;
  return {coerce(value, shape), shape};
}

Coded Codec::shaped(const Coded& value) {
  if (value.is_known() && !value.code->value.is_symbolic()) {
    return {assembler.number(0), catalogue.listing(intern(make_set({{value.code->value}})))};
  }
  if (value.shape != nullptr || costs.of(value.code).held != Held::kBoolean) return value;
  return {coerce(value, catalogue.boolean()), catalogue.boolean()};
}

Coded Codec::part(const Coded& whole, size_t index) {
  const Shape* shape = whole.shape->parts[index];
  if (shape->width == whole.shape->width) return {whole.code, shape};
  return {assembler.field(whole.code, assembler.number(offset_of(whole.shape, index)), shape->width), shape};
}

const Expr* Codec::assemble(const Shape* structure, const std::vector<Coded>& parts) {
  Shared shared(*this);
  const Held held = held_by(structure);
  const Expr* whole = assembler.constant(held);
  for (size_t i = 0; i < parts.size(); ++i) {
    const Shape* shape = structure->parts[i];
    whole = assembler.with_field(held, whole, assembler.number(offset_of(structure, i)), shape->width,
                                 shared(coerce(parts[i], shape)));
  }
  return shared.around(whole);
}

}  // namespace fairway::ir::shapes
