#include "backend/types/type.h"

#include <algorithm>
#include <utility>

#include "runtime/operators/sets.h"
#include "runtime/values/expect.h"
#include "runtime/values/intern.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway::backend {
namespace {

/// A literal with more keys than this is a table, not a record or a tuple.
constexpr size_t kMostFields = 48;
constexpr size_t kLongestTuple = 24;
constexpr int kDeepestLikeness = 3;

Value keys_of(const Object& function) {
  return function.kind == Kind::kSequence ? intern(range(1, function.size, nullptr)) : function.keys;
}

}  // namespace

Value tag_in(Value key, Value literal) {
  const std::string_view name = text_of(key);
  const bool tells = name == "tag" || name.ends_with("ype") || name.ends_with("ind") || name == "op";
  return tells && (literal.is_string() || literal.is_model_value()) ? literal : kNothing;
}

Type* Type::find() {
  Type* root = this;
  while (root->merged_into != nullptr) root = root->merged_into;
  for (Type* each = this; each != root;) each = std::exchange(each->merged_into, root);
  return root;
}

Type* Types::make(unsigned sorts) {
  Type& type = all_.emplace_back();
  type.sorts = static_cast<uint8_t>(sorts);
  type.id = static_cast<uint32_t>(all_.size());
  return &type;
}

Type* Types::loose() {
  Type* type = make();
  type->is_loose = true;
  return type;
}

Type* Types::any_string() {
  Type* type = make(Type::kString);
  type->has_other_strings = true;
  return type;
}

Type* Types::of(Value literal) {
  if (literal.is_integer() || literal.is_boolean()) return make(literal.is_integer() ? Type::kInteger : Type::kBoolean);
  if (literal.is_immediate()) {
    Type* type = make(literal.is_string() ? Type::kString : Type::kModelValue);
    type->symbols.insert(literal);
    return type;
  }
  if (literal.is_function()) return of_function(literal.object());
  Type* set = make(Type::kSet);
  if (literal.is_symbolic()) set->element = of_described_set(literal.object());
  for (size_t i = 0; !literal.is_symbolic() && i < literal.object().size; ++i)
    unify(element(set), of(literal.object()[i]));
  return set->find();
}

Type* Types::of_function(const Object& function) {
  Type* type = make(Type::kFunction);
  const bool is_tuple = function.kind == Kind::kSequence && function.size <= kLongestTuple;
  const bool has_fields = function.kind == Kind::kFunction && function.size <= kMostFields &&
                          is_record(Value::pointer(Value::kInterned, &function));
  Variant variant = {function.keys};
  for (size_t i = 0; i < function.size; ++i) {
    if (has_fields && variant.tag.is(kNothing)) variant.tag = tag_in(key_at(function, i), function[i]);
    if (!is_tuple && !has_fields) unify(key(type), of(key_at(function, i)));
    Type* item = of(function[i]);
    unify(is_tuple || has_fields ? field(type, key_at(function, i)) : value(type), item);
  }
  if (has_fields) note_variant(type, variant);
  note_domain(type, keys_of(function));
  return type->find();
}

// Gives the type of the elements.
Type* Types::of_described_set(const Object& set) {
  const auto element_of = [&](size_t part) { return element(of(set[part])); };
  Type* type = make();
  switch (set.kind) {
    case Kind::kInterval:
    case Kind::kNaturals:
    case Kind::kIntegers: return make(Type::kInteger);
    case Kind::kStrings: return any_string();
    case Kind::kPowerSet: return of(set[0]);
    case Kind::kFunctionSet:
      unify(key(type), element_of(0));
      unify(value(type), element_of(1));
      note_domain(type, set[0].is_listed_set() ? std::optional(set[0]) : std::nullopt);
      return type;
    case Kind::kSequenceSet:
      unify(item(type), element_of(0));
      note_domain(type, std::nullopt);
      return type;
    case Kind::kProduct:
      for (size_t i = 0; i < set.size; ++i) {
        Type* part = element_of(i);
        unify(field(type, set.keys.is(kNothing) ? Value::integer(static_cast<int64_t>(i) + 1) : set.keys.object()[i]),
              part);
      }
      note_domain(type, set.keys.is(kNothing) ? intern(range(1, set.size, nullptr)) : set.keys);
      return type;
    case Kind::kUnion: unify(type, element_of(1)); [[fallthrough]];
    case Kind::kIntersection:
    case Kind::kDifference: unify(type, element_of(0)); return type;
    default: return loose();
  }
}

Type* Types::element(Type* set) {
  set = set->find();
  set->sorts |= Type::kSet;
  if (set->element == nullptr) set->element = make();
  return set->element->find();
}

Type* Types::key(Type* function) {
  function = function->find();
  function->sorts |= Type::kFunction;
  if (function->key == nullptr) function->key = make();
  return function->key->find();
}

Type* Types::value(Type* function) {
  key(function);
  if (function->find()->value == nullptr) function->find()->value = make();
  merge_fields(function->find());
  return function->find()->value->find();
}

Type* Types::field(Type* function, Value key) {
  Type* named = make(Type::kFunction);
  Type* item = named->fields[key] = make();
  unify(function, named);
  return item->find();
}

Type* Types::item(Type* sequence) {
  key(sequence)->sorts |= Type::kInteger;
  sequence->find()->is_sequence = true;
  return value(sequence);
}

void Types::note_domain(Type* function, std::optional<Value> keys) {
  Type* built = make(Type::kFunction);
  built->domain = keys;
  built->domain_varies = !keys;
  unify(function, built);
}

void Types::note_variant(Type* record, Variant variant) {
  std::vector<Variant>& variants = record->find()->variants;
  if (std::ranges::find(variants, variant) == variants.end()) variants.push_back(variant);
}

void Types::merge_fields(Type* function) {
  for (const auto& [name, type] : std::exchange(function->fields, {})) {
    unify(key(function), of(name));
    unify(function->find()->value, type);
  }
}

void Types::unify_children(Type*& kept, Type* other) {
  if (kept == nullptr) {
    kept = other;
  } else if (other != nullptr) {
    pending_.emplace_back(kept, other);
  }
}

// With a list of pairs in place of recursion, a class is complete before its children are looked at.
void Types::unify(Type* a, Type* b) {
  pending_.emplace_back(a, b);
  if (std::exchange(is_unifying_, true)) return;
  while (!pending_.empty()) {
    Type* kept = pending_.back().first->find();
    Type* other = pending_.back().second->find();
    pending_.pop_back();
    if (kept == other) continue;
    if (other->id < kept->id) std::swap(kept, other);
    other->merged_into = kept;
    kept->sorts |= other->sorts;
    kept->is_loose |= other->is_loose;
    kept->is_sequence |= other->is_sequence;
    kept->has_other_strings |= other->has_other_strings;
    kept->is_bag |= other->is_bag;
    kept->symbols.merge(other->symbols);
    if (kept->declared_name.empty()) kept->declared_name = other->declared_name;
    kept->domain_varies |= other->domain_varies || (kept->domain && other->domain && !kept->domain->is(*other->domain));
    if (!kept->domain) kept->domain = other->domain;
    for (const Variant variant : other->variants) note_variant(kept, variant);
    unify_children(kept->element, other->element);
    unify_children(kept->key, other->key);
    unify_children(kept->value, other->value);
    for (const auto& [name, type] : std::exchange(other->fields, {})) unify_children(kept->fields[name], type);

    // Tuples of several lengths are sequences, and a function with names and numbers as keys is no record.
    const bool has_numbers = !kept->fields.empty() && kept->fields.rbegin()->first.is_integer();
    const bool is_irregular = has_numbers && (kept->domain_varies || !kept->is_tuple());
    if (is_irregular && kept->value == nullptr) kept->value = make();
    if (kept->value != nullptr) merge_fields(kept);
  }
  is_unifying_ = false;
}

bool Types::are_alike(Type* a, Type* b, int depth) {
  if (a == nullptr || b == nullptr || depth > kDeepestLikeness) return true;
  a = a->find();
  b = b->find();
  if (a == b || a->sorts == 0 || b->sorts == 0) return true;
  if ((a->sorts & b->sorts) == 0) return ((a->sorts | b->sorts) & Type::kModelValue) != 0;
  const auto is_in_b = [&](Value symbol) { return b->symbols.contains(symbol); };
  if (a->symbols.size() > 1 && b->symbols.size() > 1 && std::ranges::none_of(a->symbols, is_in_b)) return false;
  if (!a->declared_name.empty() && !b->declared_name.empty() && a->declared_name != b->declared_name) return false;
  if (a->has_fixed_domain() && b->has_fixed_domain() && a->value != nullptr && b->value != nullptr &&
      !a->domain->is(*b->domain))
    return false;
  if (!a->fields.empty() && !b->fields.empty()) {
    const auto is_shared = [&](const auto& field) { return b->fields.contains(field.first); };
    const auto fits = [&](const auto& field) {
      return !is_shared(field) || are_alike(field.second, b->fields[field.first], depth + 1);
    };
    return std::ranges::any_of(a->fields, is_shared) && std::ranges::all_of(a->fields, fits);
  }
  if ((!a->variants.empty() && a->value == nullptr && b->value != nullptr) ||
      (!b->variants.empty() && b->value == nullptr && a->value != nullptr))
    return false;
  return are_alike(a->element, b->element, depth + 1) && are_alike(a->key, b->key, depth + 1) &&
         are_alike(a->value, b->value, depth + 1);
}

void Types::finish() {
  for (Type& type : all_) {
    if (type.merged_into != nullptr) continue;
    // The operators on sequences take strings too, and their parts are strings.
    if ((type.sorts & Type::kString) != 0 && type.is_sequence) {
      type.value->find()->sorts |= Type::kString;
      type.value->find()->has_other_strings = true;
    }
    for (Type** child : {&type.element, &type.key, &type.value})
      *child = *child != nullptr ? (*child)->find() : nullptr;
    for (auto& [name, field] : type.fields) {
      field = field->find();
      if (type.key == nullptr) continue;
      type.key->sorts |= name.is_integer() ? Type::kInteger : Type::kString;
      if (!name.is_integer()) type.key->symbols.insert(name);
    }
  }
  spread_looseness();
  spread_domains();
}

void Types::spread_domains() {
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (const auto& [built, source] : shared_domains_) {
      Type& function = *built->find();
      const Type& owner = *source->find();
      const bool varies = owner.domain_varies || owner.is_loose || (owner.sorts & Type::kString) != 0 ||
                          (owner.domain && function.domain && !owner.domain->is(*function.domain));
      has_changed |= (varies && !function.domain_varies) || (owner.domain && !function.domain);
      function.domain_varies |= varies;
      if (!function.domain) function.domain = owner.domain;
    }
  }
}

void Types::spread_looseness() {
  std::vector<Type*> loose;
  for (Type& type : all_) {
    if (type.merged_into == nullptr && type.is_loose) loose.push_back(&type);
  }
  while (!loose.empty()) {
    const Type* whole = loose.back();
    loose.pop_back();
    const auto loosen = [&](Type* part) {
      if (part != nullptr && !std::exchange(part->is_loose, true)) loose.push_back(part);
    };
    for (Type* part : {whole->element, whole->key, whole->value}) loosen(part);
    for (const auto& [name, field] : whole->fields) loosen(field);
  }
}

}  // namespace fairway::backend
