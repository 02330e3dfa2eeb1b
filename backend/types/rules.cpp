#include "backend/types/rules.h"

#include "backend/types/signatures.h"
#include "ir/natives.h"
#include "ir/primitives.h"
#include "ir/walk.h"
#include "runtime/operators/sets.h"
#include "runtime/values/intern.h"

namespace fairway::backend {

using ir::Op;

namespace {

Value position_key(size_t index) { return Value::integer(static_cast<int64_t>(index) + 1); }

std::optional<Value> listed_literal(const Term& set) {
  return set.is_literal() && set.source->value.is_listed_set() ? std::optional(set.source->value) : std::nullopt;
}

}  // namespace

Variant variant_of(const Term& record) {
  Variant variant = {record.source->value};
  for (size_t i = 0; i < record.args.size() && variant.tag.is(kNothing); ++i) {
    const Value key = variant.keys.object()[i];
    if (record[i].is_literal() && key.is_string()) variant.tag = tag_in(key, record[i].source->value);
  }
  return variant;
}

Type* Rules::declared(const ir::Type* type) {
  using Form = ir::Type::Kind;
  if (type == nullptr) return types_.make();
  if (type->kind == Form::kDatatype) return datatype(*type);
  Type* made = types_.make(type->kind == Form::kBoolean   ? Type::kBoolean
                           : type->kind == Form::kInteger ? Type::kInteger
                                                          : 0);
  if (type->kind == Form::kOpaque && !type->is_character) made->declared_name = type->name;
  made->is_bag = type->kind == Form::kMultiset;
  for (size_t i = 0; i < type->parts.size(); ++i) {
    // A sequence of characters is a string.
    if (type->kind == Form::kSequence && type->parts[i]->is_character) break;
    Type* part = declared(type->parts[i]);
    if (type->kind == Form::kTuple) types_.unify(types_.field(made, position_key(i)), part);
    if (type->kind == Form::kSequence) types_.unify(types_.item(made), part);
    if (type->kind == Form::kSet) types_.unify(types_.element(made), part);
    if (type->kind == Form::kMultiset || type->kind == Form::kMap)
      types_.unify(i == 0 ? types_.key(made) : types_.value(made), part);
  }
  return made;
}

Type* Rules::datatype(const ir::Type& type) {
  if (const auto known = datatypes_.find(&type); known != datatypes_.end()) return known->second;
  Type* made = datatypes_[&type] = types_.make();
  made->declared_name = type.name;
  for (const ir::Constructor& constructor : type.constructors) {
    if (constructor.fields.empty()) types_.unify(made, types_.of(constructor.name));
    for (const ir::Field& field : constructor.fields) {
      Type* part = declared(field.type);
      types_.unify(types_.field(made, field.key), part);
    }
  }
  return made;
}

Type* Rules::at_key(Type* function, const Term& key) {
  const Value literal = key.is_literal() ? key.source->value : kNothing;
  if (literal.is_string() || literal.is_integer()) return types_.field(function, literal);
  types_.unify(types_.key(function), key.type);
  return types_.value(function);
}

Type* Rules::binder_of(const Term& term) {
  if (term.op() == Op::kExcept) return at_key(term[0].type, term[1]);
  return ir::is_loop(term.op()) ? types_.element(term[0].type) : term[0].type;
}

// A tuple or a record, or a set of them.
Type* Rules::built(const Term& term) {
  const bool is_set = term.op() == Op::kRecordSet || term.op() == Op::kProduct;
  const Value keys = term.op() == Op::kRecord || term.op() == Op::kRecordSet ? term.source->value : kNothing;
  Type* function = types_.make(Type::kFunction);
  for (size_t i = 0; i < term.args.size(); ++i) {
    const Value key = keys.is(kNothing) ? position_key(i) : keys.object()[i];
    Type* part = is_set ? types_.element(term[i].type) : term[i].type;
    if (!key.is_string() && !key.is_integer()) types_.unify(types_.key(function), types_.of(key));
    types_.unify(key.is_string() || key.is_integer() ? types_.field(function, key) : types_.value(function), part);
  }
  types_.note_domain(function, keys.is(kNothing) ? intern(range(1, std::ssize(term.args), nullptr)) : keys);
  if (term.op() == Op::kRecord) types_.note_variant(function, variant_of(term));
  if (!is_set) return function;
  Type* set = types_.make();
  types_.unify(types_.element(set), function);
  return set;
}

Type* Rules::of_operator(const Term& term) {
  const ir::Native* native = ir::runtime_function(*term.source);
  if (native == nullptr) return types_.make(Type::kBoolean);
  if (native->signature.empty()) {
    if (native->result == ir::Held::kValue) return types_.loose();
    return types_.make(native->result == ir::Held::kBoolean ? Type::kBoolean : Type::kInteger);
  }
  std::vector<Type*> arguments;
  for (const Term* arg : term.args) arguments.push_back(arg->type);
  return apply_signature(native->signature, arguments, types_);
}

// Passes write `IF defined(c)` to put an error off. The other arm is then c itself, which fails, or a placeholder.
Type* Rules::choice(const Term& term) {
  const auto is_tested = [&](const Term& arm) {
    return term[0].op() == Op::kDefined && ir::alike(term[0][0].source, arm.source);
  };
  if (is_tested(term[2])) return term[1].type;
  if (is_tested(term[1]) && term[2].is_literal()) {
    const Value placeholder = term[2].source->value;
    const bool is_never_read =
        placeholder.is_listed_set() && placeholder.object().size == 1 && placeholder.object()[0].is(kFalse);
    return is_never_read ? term[1].type : types_.loose();
  }
  types_.unify(term[1].type, term[2].type);
  return term[1].type;
}

Type* Rules::selections(const Term& choices) {
  const Term* built = &choices;
  while (built->op() == Op::kLet ||
         (built->op() == Op::kCall && built->callee->is_constant && built->callee->body != nullptr))
    built = built->op() == Op::kLet ? &built->body() : built->callee->body;
  const bool has_all_its_fields = built->op() == Op::kRecord || built->op() == Op::kTuple || built->is_literal();
  Type* function = types_.make(Type::kFunction);
  const std::map<Value, Type*, ByRank> fields =
      has_all_its_fields ? choices.type->find()->fields : decltype(Type::fields)();
  for (const auto& [key, sets] : fields) {
    Type* part = types_.element(sets);
    types_.unify(types_.field(function, key), part);
  }
  if (fields.empty()) {
    types_.unify(types_.key(function), types_.key(choices.type));
    types_.unify(types_.value(function), types_.element(types_.value(choices.type)));
  }
  types_.share_domain(function, choices.type);
  Type* set = types_.make();
  types_.unify(types_.element(set), function);
  return set;
}

// The function whose domain the set is, as DOMAIN f and 1..Len(f) are; null if it is any other set.
Type* Rules::owner_of(const Term& set) {
  const Term* term = &set;
  while (term->op() == Op::kRef && term->variable->definition != nullptr) term = term->variable->definition;
  if (term->op() == Op::kDomain) return (*term)[0].type;
  if (term->op() != Op::kRange || !(*term)[0].source->is(Value::integer(1))) return nullptr;
  for (term = &term->body(); term->op() == Op::kRef && term->variable->definition != nullptr;)
    term = term->variable->definition;
  return term->op() == Op::kLength ? (*term)[0].type : nullptr;
}

Type* Rules::result_of(const Term& term) {
  Type* result = types_.make();
  switch (term.op()) {
    case Op::kLiteral: return types_.of(term.source->value);
    case Op::kFail: return result;
    case Op::kLet:
    case Op::kAssign:
    case Op::kNamed: return term.body().type;
    case Op::kIf: return choice(term);
    case Op::kSelections: return selections(term[0]);
    case Op::kPick: return term.variable->type;
    case Op::kFilter: return term[0].type;
    case Op::kImage: types_.unify(types_.element(result), term.body().type); return result;
    case Op::kSet:
      for (const Term* arg : term.args) types_.unify(types_.element(result), arg->type);
      types_.element(result);
      return result;
    case Op::kFunction:
      types_.unify(types_.key(result), term.variable->type);
      types_.unify(types_.value(result), term.body().type);
      if (Type* owner = owner_of(term[0])) {
        types_.share_domain(result, owner);
      } else {
        types_.note_domain(result, listed_literal(term[0]));
      }
      return result;
    case Op::kFunctionSet:
      types_.unify(types_.key(types_.element(result)), types_.element(term[0].type));
      types_.unify(types_.value(types_.element(result)), types_.element(term[1].type));
      types_.note_domain(types_.element(result), listed_literal(term[0]));
      return result;
    case Op::kTuple:
    case Op::kRecord:
    case Op::kRecordSet:
    case Op::kProduct: return built(term);
    case Op::kApply: return at_key(term[0].type, term[1]);
    case Op::kExcept: types_.unify(term.variable->type, term.body().type); return term[0].type;
    case Op::kDomain: types_.unify(types_.element(result), types_.key(term[0].type)); return result;
    case Op::kPut:
      // A record of a typed notation already has the field.
      if (term[0].type->find()->fields.empty() || !term[1].is_literal()) types_.note_domain(term[0].type, std::nullopt);
      types_.unify(at_key(term[0].type, term[1]), term[2].type);
      return term[0].type;
    case Op::kTag:
      result = at_key(term[0].type, term[1]);
      result->sorts |= Type::kString;
      result->symbols.insert(term[0].type->find()->symbols.begin(), term[0].type->find()->symbols.end());
      return result;
    default: return of_operator(term);
  }
}

}  // namespace fairway::backend
