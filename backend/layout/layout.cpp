#include "backend/layout/layout.h"

#include <algorithm>
#include <bit>

#include "runtime/typed/rows/row_layout.h"
#include "runtime/values/compare.h"
#include "runtime/values/text.h"

namespace fairway::backend {
namespace {

using Form = typed::Storage::Kind;

constexpr size_t kMostCells = 160;
constexpr size_t kMostCellsInAll = 1024;
constexpr size_t kDeepest = 5;
constexpr size_t kManyValues = 256;
constexpr size_t kUsualIntegers = 5;
constexpr size_t kUsualCompounds = 16;
/// A set of so few possible elements takes few values, and is better off in one cell.
constexpr size_t kFewElements = 5;

bool is_compound(const Type* type) { return type != nullptr && (type->sorts & (Type::kSet | Type::kFunction)) != 0; }

/// How many values a type takes in a small model, up to kManyValues.
size_t usual_values(const Type* type, size_t depth = 0) {
  if (type == nullptr || depth > kDeepest) return kUsualCompounds;
  size_t count = type->symbols.size() + ((type->sorts & Type::kBoolean) != 0 ? 2 : 0) +
                 ((type->sorts & Type::kInteger) != 0 ? kUsualIntegers : 0);
  if ((type->sorts & Type::kSet) != 0)
    count += size_t{1} << std::min<size_t>(usual_values(type->element, depth + 1), kFewElements);
  if ((type->sorts & Type::kFunction) != 0 && type->fields.empty()) count += kUsualCompounds;
  const auto product = [&](const Variant* variant) {
    size_t values = 1;
    for (const auto& [key, field] : type->fields) {
      const bool counts = variant == nullptr || (position(variant->keys.object(), key) >= 0 &&
                                                 (variant->tag.is(kNothing) || !field->symbols.contains(variant->tag)));
      if (counts) values = std::min(values * usual_values(field, depth + 1), kManyValues);
    }
    return values;
  };
  for (size_t i = 0; !type->fields.empty() && i < std::max<size_t>(type->variants.size(), 1); ++i)
    count += product(type->variants.empty() ? nullptr : &type->variants[i]);
  return std::clamp<size_t>(count, 1, kManyValues);
}

size_t bits_for(size_t values) { return std::max<size_t>(std::bit_width(values - 1), 1); }

PartLayout choose(const Type* type, bool is_in_array, size_t depth);

std::optional<PartLayout> split(const Type& type, bool is_in_array, size_t depth) {
  if (type.sorts != Type::kFunction || !type.has_fixed_domain() || type.domain->object().size == 0) return std::nullopt;
  PartLayout whole = {type.fields.empty() ? Form::kArray : Form::kRecord, *type.domain, {}, 0};
  const Object& keys = whole.keys.object();
  const size_t copies = whole.kind == Form::kArray ? keys.size : 1;
  for (size_t i = 0; i < keys.size / copies; ++i) {
    const auto field = type.fields.find(keys[i]);
    const Type* inner = whole.kind == Form::kArray ? type.value : field != type.fields.end() ? field->second : nullptr;
    PartLayout part = choose(inner, is_in_array || copies > 1, depth + 1);
    if (part.cells * copies > kMostCells) part = choose(inner, true, kDeepest);
    whole.cells += part.cells * copies;
    whole.cell_bits += part.cell_bits * copies;
    whole.member_bits += part.member_bits * copies;
    whole.parts.push_back(std::move(part));
  }
  return whole.cells <= kMostCells ? std::optional(whole) : std::nullopt;
}

// In an array, most sets and maps belong to one process and stay small. Those of messages do not.
std::optional<PartLayout> collect(const Type& type, bool is_in_array) {
  const bool is_set = type.sorts == Type::kSet;
  const bool is_map =
      type.sorts == Type::kFunction && type.fields.empty() && !type.is_sequence && !type.has_fixed_domain();
  const Type* key = is_set ? type.element : type.key;
  if ((!is_set && !is_map) || key == nullptr || key->sorts == 0) return std::nullopt;
  const size_t keys = usual_values(key);
  if (is_in_array && (is_compound(key) ? key->fields.size() < 3 : keys <= kFewElements)) return std::nullopt;
  const size_t bits = is_set ? 1 : bits_for(usual_values(type.value) + 1);
  return PartLayout{
      is_set ? Form::kMembers : type.is_bag ? Form::kCounts : Form::kEntries, kNothing, {}, 1, 0, keys * bits};
}

PartLayout choose(const Type* type, bool is_in_array, size_t depth) {
  if (type != nullptr && depth < kDeepest) {
    if (std::optional<PartLayout> parts = split(*type, is_in_array, depth)) return *parts;
    if (std::optional<PartLayout> collection = collect(*type, is_in_array)) return *collection;
  }
  return {.cell_bits = bits_for(usual_values(type))};
}

std::string print(const PartLayout& layout) {
  switch (layout.kind) {
    case Form::kCell: return "a cell";
    case Form::kMembers: return "a bit for each element met";
    case Form::kEntries: return "a cell for each key met";
    case Form::kCounts: return "a count for each element met";
    case Form::kArray: return "for each of " + to_short_text(layout.keys) + ", " + print(layout.parts[0]);
    default: break;
  }
  std::string text;
  for (size_t i = 0; i < layout.parts.size(); ++i)
    text += (i == 0 ? "[" : "; ") + to_text(layout.keys.object()[i]) + ": " + print(layout.parts[i]);
  return text + ']';
}

void verify(const PartLayout& layout, std::vector<std::string>& faults) {
  const bool has_parts = layout.kind == Form::kArray || layout.kind == Form::kRecord;
  if (has_parts != layout.keys.is_listed_set()) return faults.push_back("only an array or a record has keys");
  if (layout.parts.size() != (layout.kind == Form::kRecord ? layout.keys.object().size : has_parts ? 1 : 0))
    faults.emplace_back("a function's parts do not match its keys");
  for (const PartLayout& part : layout.parts) verify(part, faults);
}

}  // namespace

Layout choose_layout(const TypedProgram& program) {
  Layout layout = {};
  size_t cells = 0;
  size_t cell_bits = 0;
  size_t member_bits = 0;
  for (const Variable* variable : program.state) {
    const PartLayout& part = layout.variables.emplace_back(
        choose(variable->type, false, cells < kMostCellsInAll - kMostCells ? 0 : kDeepest));
    cells += part.cells;
    cell_bits += part.cell_bits;
    member_bits += part.member_bits;
  }
  // Beyond one word, the cells should fit the row, while members may go to its tail.
  const size_t words = cell_bits + member_bits < typed::kWordBits
                           ? 1
                           : (cell_bits * 3 / 4 + 32 + typed::kWordBits - 1) / typed::kWordBits;
  layout.words = static_cast<uint32_t>(
      std::clamp<size_t>(words, cell_bits + member_bits < typed::kWordBits ? 1 : 2, typed::kMostStoredWords));
  layout.cell_bits = static_cast<uint32_t>(std::min(cell_bits * 3 / 4, layout.words * typed::kWordBits - 1));
  return layout;
}

std::string print(const Layout& layout, const TypedProgram& program) {
  std::string text;
  for (size_t i = 0; i < layout.variables.size(); ++i)
    text += program.state[i]->name + ": " + print(layout.variables[i]) + '\n';
  return text + "A stored state has " + std::to_string(layout.words * sizeof(Word)) + " bytes.\n";
}

std::vector<std::string> verify(const Layout& layout) {
  std::vector<std::string> faults;
  size_t cells = 0;
  for (const PartLayout& variable : layout.variables) {
    verify(variable, faults);
    cells += variable.cells;
  }
  if (cells >= typed::kWideWords * typed::kWordBits - typed::kMostStoredWords * typed::kWordBits)
    faults.emplace_back("there are more cells than bits");
  if (layout.cell_bits >= layout.words * typed::kWordBits) faults.emplace_back("the cells' bits do not fit the row");
  return faults;
}

}  // namespace fairway::backend
