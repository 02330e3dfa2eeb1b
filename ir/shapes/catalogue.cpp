#include "ir/shapes/catalogue.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "runtime/values/compare.h"
#include "runtime/values/context.h"
#include "runtime/values/handle.h"
#include "runtime/values/intern.h"

namespace fairway::ir::shapes {
namespace {

using Form = Shape::Kind;

// A wider variable costs more, in every state, than interning it would.
constexpr uint32_t kWidestVariable = 768;
constexpr uint32_t kMostHandles = 12;

uint32_t count_handles(const Shape* shape) {
  uint32_t count = shape->kind == Form::kAny ? 1 : 0;
  for (const Shape* part : shape->parts) count += count_handles(part);
  return count;
}

uint32_t bits_for(uint64_t largest_code) { return static_cast<uint32_t>(std::bit_width(largest_code)); }

bool is_boolean(int64_t atom) { return Value::from_word(static_cast<Word>(atom)).is_boolean(); }

bool is_valid(const Shape* shape, uint64_t code) {
  if (shape->kind == Form::kInteger) return code <= static_cast<uint64_t>(shape->high - shape->low);
  if (shape->kind == Form::kEnumeration) return code < shape->values->object().size;
  for (const Shape* part : shape->parts) {
    if (!is_valid(part, code & low_bits(part->width))) return false;
    code >>= part->width;
  }
  return true;
}

}  // namespace

const Shape* Catalogue::make(Shape shape, Value values, std::vector<const Shape*> parts) {
  const Shape*& known = shapes_[{shape.kind, shape.low, shape.high, values.word(), parts}];
  if (known != nullptr) return known;
  if (!values.is(kNothing)) shape.values = builder_.keep_list(std::vector{values}).data;
  shape.parts = builder_.keep_list(std::move(parts));
  return known = builder_.keep_list(std::vector{shape}).data;
}

const Shape* Catalogue::any() { return make({Form::kAny, kHandleWidth}); }
const Shape* Catalogue::boolean() { return make({Form::kBoolean, 1}); }

const Shape* Catalogue::integer(Interval range) {
  if (range.empty()) range = {0, 0};
  return make({Form::kInteger, bits_for(static_cast<uint64_t>(range.high - range.low)), range.low, range.high});
}

const Shape* Catalogue::enumeration(Value values) {
  return make({Form::kEnumeration, bits_for(std::max(values.object().size, 1U) - 1)}, values);
}

const Shape* Catalogue::bit_set(Value universe) { return make({Form::kBitSet, universe.object().size}, universe); }

const Shape* Catalogue::structure(Value keys, std::vector<const Shape*> parts) {
  const uint32_t width = std::accumulate(parts.begin(), parts.end(), 0U,
                                         [](uint32_t sum, const Shape* part) { return sum + part->width; });
  return make({Form::kStruct, width}, keys, std::move(parts));
}

const Shape* Catalogue::listing(Value values) {
  const Object& set = values.object();
  if (set.size == 0) return enumeration(values);
  const Value first = set[0];
  const Value last = set[set.size - 1];
  if (first.is(kFalse) && last.is(kTrue)) return boolean();
  const bool counts_up = first.is_integer() && last.is_integer() && last.number() - first.number() + 1 == set.size;
  return counts_up ? integer({first.number(), last.number()}) : enumeration(values);
}

const Shape* Catalogue::choose(const Extent* extent) { return choose_within(extent, kWidestVariable); }

const Shape* Catalogue::choose_within(const Extent* extent, uint32_t bits) {
  if (const auto known = chosen_.find({extent, bits}); known != chosen_.end()) return known->second;
  const Shape* shape = nullptr;
  if (extent->anything || extent->keys != nullptr || extent->sorts() == 0) {
    shape = any();
  } else if (extent->sorts() == 1 && !extent->integers.empty()) {
    shape = integer(extent->integers);
  } else if (extent->sorts() == 1 && !extent->atoms.empty() && is_boolean(extent->atoms.front())) {
    shape = boolean();
  } else if (extent->sorts() == 1 && extent->variants.size() == 1) {
    shape = choose_struct(extent->variants.front(), bits);
  } else if (extent->sorts() == 1 && extent->elements != nullptr) {
    const std::optional<Value> universe = extents_.list(extent->elements, std::min(kLargestBitSet, bits));
    shape = universe ? bit_set(*universe) : any();
  } else {
    const std::optional<Value> values = extents_.list(extent, kLargestEnumeration);
    shape = values && values->object().size > 0 ? enumeration(*values) : any();
  }
  return chosen_[{extent, bits}] =
             shape->width <= std::max(bits, kWidestNumber) && count_handles(shape) <= kMostHandles ? shape : any();
}

const Shape* Catalogue::choose_struct(const Variant& variant, uint32_t bits) {
  const auto count = static_cast<uint32_t>(variant.parts.size());
  std::vector<const Shape*> parts;
  for (const Extent* part : variant.parts) parts.push_back(choose_within(part, std::max(bits / count, bits / 4)));
  if (count > 0 && (variant.indexed || !variant.key_set()[0].is_string())) {
    // A computed key needs one shape for all. A tuple is spared if that would cost it its parts' shapes.
    const Extent* each = extents_.nothing();
    for (const Extent* part : variant.parts) each = extents_.join(each, part);
    const Shape* common = choose_within(each, bits / count);
    if (variant.indexed ||
        std::all_of(parts.begin(), parts.end(), [&](const Shape* part) { return part->kind == common->kind; })) {
      parts.assign(count, common);
    }
  }
  return structure(Value::from_word(variant.keys), std::move(parts));
}

bool Catalogue::holds(const Shape* shape, const Extent* extent) {
  if (shape->kind == Form::kAny || (!extent->anything && extent->sorts() == 0)) return true;
  if (extent->anything || extent->keys != nullptr) return false;
  if (const auto known = holds_.find({shape, extent}); known != holds_.end()) return known->second;
  const auto all_listed = [&](const Extent* values) {
    const std::optional<Value> list = extents_.list(values, shape->values->object().size);
    return list && std::includes(shape->values->object().begin(), shape->values->object().end(), list->object().begin(),
                                 list->object().end(), [](Value a, Value b) { return compare(a, b) < 0; });
  };
  bool result = extent->sorts() == 1;
  switch (shape->kind) {
    case Form::kBoolean: result = result && !extent->atoms.empty() && is_boolean(extent->atoms.front()); break;
    case Form::kInteger:
      result = result && !extent->integers.empty() && range_of(shape).covers(extent->integers);
      break;
    case Form::kEnumeration: result = all_listed(extent); break;
    case Form::kBitSet: result = result && extent->elements != nullptr && all_listed(extent->elements); break;
    default:
      result = result && extent->variants.size() == 1 && extent->variants[0].keys == shape->values->word();
      for (size_t i = 0; result && i < shape->parts.size(); ++i)
        result = holds(shape->parts[i], extent->variants[0].parts[i]);
  }
  return holds_[{shape, extent}] = result;
}

const Extent* Catalogue::extent_of(const Shape* shape) {
  switch (shape->kind) {
    case Form::kAny: return extents_.anything();
    case Form::kBoolean: return extents_.booleans();
    case Form::kInteger: return extents_.integers(range_of(shape));
    case Form::kEnumeration: return extents_.elements_of(*shape->values);
    case Form::kBitSet: return extents_.of(*shape->values);
    default: {
      std::vector<const Extent*> parts;
      for (const Shape* part : shape->parts) parts.push_back(extent_of(part));
      return extents_.functions(*shape->values, std::move(parts), false);
    }
  }
}

bool has_handles(const Shape* shape) { return count_handles(shape) > 0; }

bool is_array(const Shape* shape) {
  return !shape->parts.empty() && std::all_of(shape->parts.begin(), shape->parts.end(),
                                              [&](const Shape* part) { return part == shape->parts[0]; });
}

uint32_t offset_of(const Shape* structure, size_t part) {
  uint32_t offset = 0;
  for (size_t i = 0; i < part; ++i) offset += structure->parts[i]->width;
  return offset;
}

uint64_t code_count(const Shape* shape) {
  if (shape == nullptr || shape->width > bits_for(kLargestEnumeration - 1)) return 0;
  if (shape->kind == Form::kInteger) return static_cast<uint64_t>(shape->high - shape->low) + 1;
  return shape->kind == Form::kEnumeration ? shape->values->object().size : uint64_t{1} << shape->width;
}

const std::vector<Value>& Catalogue::values(const Shape* shape) {
  std::vector<Value>& values = values_[shape];
  for (Word code = values.size(); code < code_count(shape); ++code) {
    const ArenaScope scope;
    values.push_back(is_valid(shape, code) ? intern(unpack(*shape, &code)) : kNothing);
  }
  return values;
}

std::optional<std::vector<Word>> code_of(const Shape* shape, Value value) {
  const ArenaScope scope;
  std::vector<Word> words(std::max((shape->width + 63) / 64, 1U));
  if (has_handles(shape) || !try_pack(*shape, value, words.data())) return std::nullopt;
  return words;
}

}  // namespace fairway::ir::shapes
