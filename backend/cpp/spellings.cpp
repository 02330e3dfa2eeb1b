#include "backend/cpp/spellings.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>

#include "runtime/values/construct.h"
#include "runtime/values/intern.h"

namespace fairway::backend {
namespace {

using Form = Spelling::Form;

constexpr size_t kMostEnumerators = 256;

bool is_enumerable(const Type& type) {
  return type.has_only(Type::kSymbol) && !type.symbols.empty() && type.symbols.size() <= kMostEnumerators;
}

bool is_record_type(const Type& type) {
  return type.has_only(Type::kFunction | Type::kSymbol) && !type.fields.empty() && !type.is_tuple();
}

bool covers(const Type& record, const Type& other) {
  const auto has_variant = [&](Variant variant) { return std::ranges::count(record.variants, variant) != 0; };
  const auto has_field = [&](const auto& field) {
    const auto own = record.fields.find(field.first);
    return own != record.fields.end() && (field.second->sorts & ~own->second->sorts) == 0;
  };
  return (other.declared_name.empty() || other.declared_name == record.declared_name) &&
         std::ranges::all_of(other.variants, has_variant) && std::ranges::all_of(other.fields, has_field);
}

std::string part_name(const std::string& whole, const char* part) {
  return singular(whole) != whole ? singular(whole) : whole + part;
}

}  // namespace

Spellings::Spellings(const TypedProgram& program, const ir::Builder& builder, Names& names)
    : truth(make({Form::kTruth, "bool"})),
      number(make({Form::kNumber, "int"})),
      any(make({Form::kAny, "Any"})),
      boolean(make({Form::kScalar, "Bool"})),
      integer(make({Form::kScalar, "Int"})),
      set(set_of(any)),
      sequence(make({Form::kSequence, "Seq<Any>", integer, any})),
      map(make({Form::kMap, "Map<Any, Any>", any, any})),
      builder_(builder),
      names_(names),
      fields_(make({Form::kEnum, "Field"})),
      stray_strings_(make({Form::kEnum, "Text"})),
      stray_model_values_(make({Form::kEnum, "ModelValue"})) {
  enums_ = {fields_, stray_strings_, stray_model_values_};
  for (const Term& term : program.terms) {
    if (term.op() == ir::Op::kTag && term[1].is_literal()) tag_keys_[term[0].type] = term[1].source->value;
  }
  for (const Variable& variable : program.variables) suggest(variable.type, camel_case(variable.name));
  for (const Routine& routine : program.routines) suggest(routine.result, camel_case(routine.name) + "Result");
  for (const Term& term : program.terms) suggest(term.type, "Item");
  // Every type gets its name before any local does.
  for (const Variable* variable : program.state) of(variable->type);
  shares_records_ = true;
  for (const Variable& variable : program.variables) of(variable.type);
  for (const Term& term : program.terms) {
    if (term.type != nullptr && !(term.is_literal() && term.source->value.is_immediate())) of(term.type);
  }
  for (const Routine& routine : program.routines) of(routine.result);
  for (const auto& [type, record] : unnamed_members_) name_members(*type, *record);
}

// A member must not have the name of a type, so this waits for them all.
void Spellings::name_members(const Type& type, Spelling& record) {
  Names names;
  for (const char* inherited :
       {"untyped", "View", "with", "update", "put", "constructor", "of",  "Record", "Field",  "Line",  "Any",
        "Int",     "Bool", "Set",  "Seq",    "Map", "Array",       "Bag", "Tuple",  "Symbol", "Stored"})
    names.fresh(inherited);
  for (const auto* all : {&enums_, &records_}) {
    for (const Spelling* each : *all) names.fresh(each->text);
  }
  for (auto& [key, member] : record.members) member.name = names.fresh(text_of(key));
  if (const auto tag = tag_keys_.find(&type); tag != tag_keys_.end() && record.members.contains(tag->second))
    record.tag_key = tag->second;
  for (const Variant variant : type.variants) {
    if (!std::ranges::all_of(variant.keys.object(), [&](Value key) { return record.members.contains(key); })) continue;
    const bool is_only = type.variants.size() == 1;
    const std::string stem = variant.tag.is(kNothing)
                                 ? "with_" + std::string(text_of(*(variant.keys.object().end() - 1)))
                                 : std::string(text_of(variant.tag));
    record.builders.emplace_back(variant, is_only ? "of" : names.fresh(stem));
  }
}

void Spellings::suggest(const Type* type, const std::string& name) {
  if (type == nullptr || !suggested_.try_emplace(type, name).second) return;
  if (is_enumerable(*type)) symbol_types_.push_back(type);
  suggest(type->element, part_name(name, "Element"));
  suggest(type->key,
          type->value != nullptr && type->value->sorts == Type::kInteger ? part_name(name, "Key") : name + "Key");
  suggest(type->value, type->is_sequence ? part_name(name, "Entry") : singular(name));
  for (const auto& [key, field] : type->fields)
    suggest(field, key.is_string() && text_of(key) != "tag" ? camel_case(text_of(key))
                                                            : name + (key.is_string() ? "Tag" : "Part"));
}

std::string Spellings::name_for(const Type* type) {
  std::string name = type->declared_name.substr(type->declared_name.rfind('.') + 1);
  // A constant such as Server names its elements' type, also with a Nil among them.
  const std::vector<Value> symbols(type->symbols.begin(), type->symbols.end());
  for (size_t without = 0; name.empty() && is_enumerable(*type) && without <= symbols.size(); ++without) {
    std::vector<Value> rest = symbols;
    if (without > 0) rest.erase(rest.begin() + static_cast<ptrdiff_t>(without) - 1);
    if (!rest.empty())
      name = singular(camel_case(builder_.constant_name(intern(make_set({rest.data(), rest.size()})))));
  }
  if (name.empty()) name = suggested_[type];
  return names_.fresh(names_.is_taken(name) ? name + "Type" : name);
}

const Spelling* Spellings::set_of(const Spelling* element) {
  return make({Form::kSet, "Set<" + element->text + '>', nullptr, element});
}

const Spelling* Spellings::stored(const Spelling* type) {
  return type->form == Form::kEnum ? make({Form::kStored, "Stored<" + type->text + '>', nullptr, type}) : type;
}

const Spelling* Spellings::of(const Type* type) {
  if (type == nullptr) return any;
  if (const auto known = spelled_.find(type); known != spelled_.end()) return known->second;
  // Only a struct can have itself as a part.
  if (!open_.insert(type).second) return any;
  const Spelling* spelling = spelled_[type] = spell(*type);
  open_.erase(type);
  return spelling;
}

// A model value, such as Nil, may stand in for a value of any type.
const Spelling* Spellings::spell(const Type& type) {
  if (is_enumerable(type)) return spell_enum(type);
  if (is_record_type(type)) return spell_record(type);
  if (type.has_only(Type::kSymbol)) return make({Form::kScalar, "Symbol"});
  switch (type.sorts & ~Type::kModelValue) {
    case Type::kBoolean: return boolean;
    case Type::kInteger: return integer;
    case Type::kSet: return set_of(of(type.element));
    case Type::kFunction: break;
    default: return any;
  }
  if (type.is_tuple() && type.fields.rbegin()->first.number() == std::ssize(type.fields) &&
      type.fields.begin()->first.number() == 1) {
    Spelling tuple = {Form::kTuple, ""};
    for (const auto& [key, part] : type.fields) {
      tuple.members[key].type = of(part);
      tuple.text += (tuple.text.empty() ? "Tuple<" : ", ") + tuple.members[key].type->text;
    }
    tuple.text += '>';
    return make(tuple);
  }
  if (!type.fields.empty()) return sequence;
  const Spelling* key = of(type.key);
  const Spelling* value = of(type.value);
  if (type.is_bag && value == integer) return make({Form::kMap, "Bag<" + key->text + '>', key, value});
  if (type.is_sequence || type.key == nullptr || type.key->sorts == 0)
    return make({Form::kSequence, "Seq<" + value->text + '>', integer, value});
  return make(
      {Form::kMap, (type.has_fixed_domain() ? "Array<" : "Map<") + key->text + ", " + value->text + '>', key, value});
}

// Types that were never unified, yet have the same symbols, share an enum.
const Spelling* Spellings::spell_enum(const Type& type) {
  const Type* owner = *std::ranges::find_if(symbol_types_, [&](const Type* other) {
    const bool is_same_name = type.declared_name.empty() || type.declared_name == other->declared_name;
    return is_same_name && std::ranges::includes(other->symbols, type.symbols, ByRank());
  });
  if (owner != &type) return of(owner);
  Spelling* made = make({Form::kEnum, name_for(&type)});
  for (const Value symbol : type.symbols) {
    if (is_declared(symbol)) enumerator(*made, symbol);
  }
  return enums_.emplace_back(made);
}

const Spelling* Spellings::spell_record(const Type& type) {
  for (size_t i = 0; shares_records_ && i < unnamed_members_.size(); ++i) {
    if (covers(*unnamed_members_[i].first, type)) return unnamed_members_[i].second;
  }
  Spelling* made = make({Form::kRecord, name_for(&type)});
  spelled_[&type] = made;
  for (const auto& [key, field] : type.fields) {
    const bool is_unfinished = field != &type && open_.contains(field);
    if (is_declared(key)) made->members[key].type = is_unfinished ? any : of(field);
  }
  unnamed_members_.emplace_back(&type, made);
  return records_.emplace_back(made);
}

const std::string& Spellings::enumerator(Spelling& of, Value symbol) {
  std::string& name = of.members[symbol].name;
  if (name.empty()) name = member_names_[&of].fresh(text_of(symbol));
  return name;
}

const Spelling* Spellings::enum_with(Value symbol, const Type* type) {
  if (spelled_.contains(type) && of(type)->form == Form::kEnum) return of(type);
  for (const Spelling* each : enums_) {
    if (each != fields_ && each->members.contains(symbol)) return each;
  }
  Spelling* strays = symbol.is_string() ? stray_strings_ : stray_model_values_;
  enumerator(*strays, symbol);
  return strays;
}

std::string Spellings::field_key(Value key) { return "Field::" + enumerator(*fields_, key); }

bool Spellings::is_declared(Value symbol) const {
  const std::vector<Value>& declared =
      symbol.is_string() ? builder_.symbols().strings() : builder_.symbols().model_values();
  const Word rank = (symbol.word() & Word{Value::kIntegerLimit - 1}) >> kSymbolHashBits;
  return rank < declared.size() && text_of(symbol).find('\0') == std::string_view::npos;
}

}  // namespace fairway::backend
