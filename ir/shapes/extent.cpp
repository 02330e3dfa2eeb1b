#include "ir/shapes/extent.h"

#include <algorithm>
#include <bit>

#include "runtime/operators.h"
#include "runtime/values/intern.h"

namespace fairway::ir::shapes {
namespace {

constexpr size_t kMostVariants = 24;
constexpr size_t kMostParts = 256;

int64_t clamped(__int128_t number) {
  return static_cast<int64_t>(std::clamp<__int128_t>(number, Interval::kLowest, Interval::kHighest));
}

// Saturates above the limit.
uint64_t count_values(const Extent* extent, uint64_t limit) {
  if (extent->anything || extent->keys != nullptr) return limit + 1;
  uint64_t count = extent->atoms.size();
  if (!extent->integers.empty())
    count += std::min(static_cast<uint64_t>(extent->integers.high - extent->integers.low) + 1, limit + 1);
  for (const Variant& variant : extent->variants) {
    uint64_t functions = 1;
    for (const Extent* part : variant.parts) functions = std::min(functions * count_values(part, limit), limit + 1);
    count += functions;
  }
  if (extent->elements != nullptr)
    count += uint64_t{1} << std::min<uint64_t>(count_values(extent->elements, limit), 40);
  return std::min(count, limit + 1);
}

// A bit for each type that a strict model tells apart. Model values have none.
unsigned types_in(const Extent* extent) {
  unsigned types = extent->anything ? 31 : 0;
  for (const int64_t atom : extent->atoms) {
    const Value value = Value::from_word(static_cast<Word>(atom));
    types |= value.is_string() ? 1 : value.is_boolean() ? 2 : 0;
  }
  return types | (extent->integers.empty() ? 0U : 4U) | (extent->has_functions() ? 8U : 0U) |
         (extent->elements != nullptr ? 16U : 0U);
}

}  // namespace

Interval hull(Interval a, Interval b) { return {std::min(a.low, b.low), std::max(a.high, b.high)}; }

Interval sum(Interval a, Interval b) {
  if (a.empty() || b.empty()) return {};
  const bool no_low = a.low == Interval::kLowest || b.low == Interval::kLowest;
  const bool no_high = a.high == Interval::kHighest || b.high == Interval::kHighest;
  return {no_low ? Interval::kLowest : clamped(a.low + b.low), no_high ? Interval::kHighest : clamped(a.high + b.high)};
}

Interval negated(Interval a) {
  if (a.empty()) return {};
  return {a.high == Interval::kHighest ? Interval::kLowest : -a.high, clamped(-a.low)};
}

Interval product(Interval a, Interval b) {
  Interval result;
  if (a.empty() || b.empty()) return result;
  for (const __int128_t x : {a.low, a.high}) {
    for (const __int128_t y : {b.low, b.high}) result = hull(result, {clamped(x * y), clamped(x * y)});
  }
  return result;
}

int Extent::sorts() const {
  const bool present[] = {!atoms.empty(), !integers.empty(), has_functions(), elements != nullptr};
  return static_cast<int>(std::count(std::begin(present), std::end(present), true));
}

const Extent* Extents::functions(Value keys, std::vector<const Extent*> parts, bool indexed) {
  if (parts.size() <= kMostParts) return make({.variants = {{keys.word(), std::move(parts), indexed}}});
  const Extent* items = nothing();
  for (const Extent* part : parts) items = join(items, part);
  return maps(elements_of(keys), items);
}

const Extent* Extents::of(Value value) {
  if (value.is_integer()) return integers({value.number(), value.number()});
  if (value.is_immediate()) return make({.atoms = {value.number()}});
  if (value.is_set()) return sets_of(elements_of(value));
  std::vector<const Extent*> parts;
  for (const Value item : value.object()) parts.push_back(of(item));
  return functions(intern(domain(value, nullptr)), std::move(parts), false);
}

const Extent* Extents::elements_of(Value set) {
  if (const auto known = of_elements_.find(set.word()); known != of_elements_.end()) return known->second;
  const Object& object = set.object();
  const Extent* result = nothing();
  std::vector<const Extent*> parts;
  switch (object.kind) {
    case Kind::kSet:
      for (const Value element : object) result = join(result, of(element));
      break;
    case Kind::kInterval: result = integers({object[0].number(), object[1].number()}); break;
    case Kind::kNaturals: result = integers({0, Interval::kHighest}); break;
    case Kind::kIntegers: result = integers(Interval::all()); break;
    case Kind::kPowerSet: result = of(object[0]); break;
    case Kind::kSequenceSet: result = sequences(elements_of(object[0])); break;
    case Kind::kUnion: result = join(elements_of(object[0]), elements_of(object[1])); break;
    case Kind::kIntersection:
    case Kind::kDifference: result = elements_of(object[0]); break;
    case Kind::kFunctionSet:
      if (!object[0].is_listed_set()) return anything();
      result = functions(object[0], std::vector(object[0].object().size, elements_of(object[1])), true);
      break;
    case Kind::kProduct:
      for (const Value part : object) parts.push_back(elements_of(part));
      result = functions(object.keys.is(kNothing) ? intern(range(1, object.size, nullptr)) : object.keys,
                         std::move(parts), false);
      break;
    default: result = anything();
  }
  return of_elements_[set.word()] = result;
}

const Extent* Extents::join_parts(const Extent* a, const Extent* b, bool widen) {
  return a == nullptr ? b : b == nullptr ? a : join(a, b, widen);
}

const Extent* Extents::join(const Extent* a, const Extent* b, bool widen) {
  if (a == b || a->anything) return a;
  if (b->anything) return b;
  if (const auto known = joins_.find({a, b, widen}); known != joins_.end()) return known->second;
  Extent both = {.integers = hull(a->integers, b->integers), .variants = a->variants};
  std::set_union(a->atoms.begin(), a->atoms.end(), b->atoms.begin(), b->atoms.end(), std::back_inserter(both.atoms));
  if (widen && !a->integers.empty()) {
    if (both.integers.low < a->integers.low) both.integers.low = Interval::kLowest;
    if (both.integers.high > a->integers.high) both.integers.high = Interval::kHighest;
  }
  both.keys = join_parts(a->keys, b->keys, widen);
  both.items = join_parts(a->items, b->items, widen);
  both.elements = join_parts(a->elements, b->elements, widen);
  for (const Variant& variant : b->variants) {
    const auto place = std::find_if(both.variants.begin(), both.variants.end(), [&](const Variant& each) {
      return compare(Value::from_word(each.keys), Value::from_word(variant.keys)) >= 0;
    });
    if (place == both.variants.end() || place->keys != variant.keys) {
      both.variants.insert(place, variant);
      continue;
    }
    place->indexed = place->indexed || variant.indexed;
    for (size_t i = 0; i < variant.parts.size(); ++i) place->parts[i] = join(place->parts[i], variant.parts[i], widen);
  }
  const Extent* result = make(both);
  if (both.variants.size() > kMostVariants || (both.keys != nullptr && !both.variants.empty())) {
    both.keys = join_parts(a->keys, keys(result), widen);
    both.items = join_parts(a->items, items(result, anything()), widen);
    both.variants.clear();
    result = make(both);
  }
  return joins_[{a, b, widen}] = result;
}

const Extent* Extents::cut(const Extent* extent, int depth) {
  if (extent == nullptr || (!extent->has_functions() && extent->elements == nullptr)) return extent;
  if (depth == 0) return anything();
  if (const auto known = cuts_.find({extent, depth}); known != cuts_.end()) return known->second;
  Extent shallow = *extent;
  for (const Extent** part : {&shallow.keys, &shallow.items, &shallow.elements}) *part = cut(*part, depth - 1);
  for (Variant& variant : shallow.variants) {
    for (const Extent*& part : variant.parts) part = cut(part, depth - 1);
  }
  return cuts_[{extent, depth}] = make(std::move(shallow));
}

const Extent* Extents::keys(const Extent* functions) {
  if (functions->anything) return functions;
  const Extent* result = functions->keys != nullptr ? functions->keys : nothing();
  for (const Variant& variant : functions->variants) result = join(result, elements_of(Value::from_word(variant.keys)));
  return result;
}

const Extent* Extents::items(const Extent* functions, const Extent* key) {
  if (functions->anything) return functions;
  const Extent* result = functions->items != nullptr ? functions->items : nothing();
  for (const Variant& variant : functions->variants) {
    for (size_t i = 0; i < variant.parts.size(); ++i) {
      if (may_have(key, variant.key_set()[i])) result = join(result, variant.parts[i]);
    }
  }
  return result;
}

Value Extents::as_set(const Extent* extent) {
  Collector atoms;
  for (const int64_t atom : extent->atoms) atoms.add(Value::from_word(static_cast<Word>(atom)));
  Value set = set_union(atoms.set(), range(extent->integers.low, extent->integers.high, nullptr), nullptr);
  for (const Variant& variant : extent->variants) {
    if (std::find(variant.parts.begin(), variant.parts.end(), nothing()) != variant.parts.end()) continue;
    Object& choices = allocate_function(Value::from_word(variant.keys));
    for (size_t i = 0; i < choices.size; ++i) choices.items()[i] = as_set(variant.parts[i]);
    set = set_union(set, selections(temporary(choices), nullptr), nullptr);
  }
  return extent->elements == nullptr ? set : set_union(set, power_set(as_set(extent->elements), nullptr), nullptr);
}

std::optional<Value> Extents::list(const Extent* extent, uint64_t limit) {
  if (count_values(extent, limit) > limit) return std::nullopt;
  const ArenaScope scope;
  return intern(as_set(extent));
}

bool may_have(const Extent* extent, Value value) {
  if (extent->anything) return true;
  if (value.is_integer()) return extent->integers.covers({value.number(), value.number()});
  if (value.is_immediate()) return std::binary_search(extent->atoms.begin(), extent->atoms.end(), value.number());
  return value.is_set() ? extent->elements != nullptr : extent->has_functions();
}

bool are_comparable(const Extent* a, const Extent* b) {
  return types_in(a) == 0 || types_in(b) == 0 || std::popcount(types_in(a) | types_in(b)) == 1;
}

}  // namespace fairway::ir::shapes
