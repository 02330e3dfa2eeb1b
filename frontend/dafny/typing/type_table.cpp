#include "frontend/dafny/typing/type_table.h"

#include <llvm/ADT/StringRef.h>

#include <algorithm>
#include <optional>

#include "frontend/dafny/refusal.h"

namespace fairway::frontend::dafny {
namespace {

using Kind = Type::Kind;

struct Collection {
  std::string_view name;
  Kind kind;
  size_t arity;
};
constexpr Collection kCollections[] = {{"set", Kind::kSet, 1},           {"iset", Kind::kSet, 1},
                                       {"multiset", Kind::kMultiset, 1}, {"seq", Kind::kSeq, 1},
                                       {"map", Kind::kMap, 2},           {"imap", Kind::kMap, 2}};

const Collection* find_collection(std::string_view name) {
  const auto* found = std::ranges::find(kCollections, name, &Collection::name);
  return found == std::end(kCollections) ? nullptr : found;
}

/// The n of a name that is `prefix` and then a number n; nothing for any other name.
std::optional<size_t> numbered(llvm::StringRef name, llvm::StringRef prefix) {
  size_t number = 0;
  return name.consume_front(prefix) && !name.getAsInteger(10, number) ? std::optional(number) : std::nullopt;
}

/// 0 if the name is not that of an array type.
size_t dimensions(const std::string& name) { return name == "array" ? 1 : numbered(name, "array").value_or(0); }

ast::Type without_null(ast::Type syntax) {
  if (syntax.path.back().ends_with('?')) syntax.path.back().pop_back();
  return syntax;
}

/// How many type arguments the name in `syntax` takes.
size_t arity(const ast::Type& syntax, const Entity& scope) {
  if (syntax.kind != ast::Type::Kind::kNamed) return syntax.args.size();
  if (const Collection* collection = find_collection(syntax.path[0])) return collection->arity;
  const ast::Path path = without_null(syntax).path;
  const Entity* entity = find_type(scope, path);
  return entity == nullptr ? std::min<size_t>(dimensions(path[0]), 1) : entity->decl->type_parameters.size();
}

size_t arguments_left_out(const ast::Type* syntax, const Entity& scope) {
  if (syntax == nullptr) return 0;
  size_t most = syntax->args.empty() ? arity(*syntax, scope) : 0;
  for (const ast::Type* arg : syntax->args) most = std::max(most, arguments_left_out(arg, scope));
  return most;
}

size_t inherited_parameters(const Entity& entity) {
  return entity.owner() == nullptr ? 0 : entity.owner()->decl->type_parameters.size();
}

/// A signature that leaves out type arguments, as in `predicate Empty(s: set)`, has type parameters for them.
size_t own_parameters(const Entity& entity) {
  const ast::Decl& decl = *entity.decl;
  size_t count = decl.type_parameters.size();
  if (count > 0 || decl.kind < Entity::Kind::kFunction) return count;
  for (const ast::Variable* parameter : decl.parameters) {
    count = std::max(count, arguments_left_out(parameter->type, entity));
  }
  return count;
}

const Type* type_parameter(const Instance& scope, const std::string& name) {
  size_t first = inherited_parameters(*scope.entity);
  for (const Entity* declaring : {scope.entity, scope.entity->owner()}) {
    if (declaring == nullptr) break;
    const auto& names = declaring->decl->type_parameters;
    const auto found = std::ranges::find(names, name);
    if (found != names.end()) return scope.args[first + (found - names.begin())];
    first = 0;
  }
  return nullptr;
}

[[noreturn]] void refuse_type(const ast::Type& syntax) {
  const std::string& name = syntax.path.back();
  if (name == "real" || name == "ORDINAL") refuse(syntax.at, "the type " + name + " is not supported");
  refuse(syntax.at, "there is no type " + name + " here");
}

}  // namespace

std::string Instance::key() const {
  std::string text = entity->qualified_name() + "#" + std::to_string(static_cast<int>(decl().kind));
  for (const Type* arg : args) text += " " + to_text(arg);
  return text;
}

const Field* Variant::field(std::string_view field_name) const {
  const auto found = std::ranges::find_if(fields, [&](const Field& f) { return f.variable->name == field_name; });
  return found == fields.end() ? nullptr : &*found;
}

const Entity* find_type(const Entity& scope, const ast::Path& path) {
  Entities found = find_qualifiers(scope, path[0]);
  for (size_t i = 1; i < path.size(); ++i) {
    Entities inner;
    for (const Entity* outer : found) {
      if (outer->is(Entity::Kind::kModule))
        std::ranges::copy(find_qualifiers_in(*outer, path[i]), back_inserter(inner));
    }
    found = std::move(inner);
  }
  const auto type = std::ranges::find_if(found, &Entity::is_type);
  return type == found.end() ? nullptr : *type;
}

void require_parsed(const Entity& entity) {
  if (entity.decl->syntax_error_at != nullptr) refuse(entity.decl->syntax_error_at, entity.decl->syntax_error);
}

void require_supported(const Entity& entity, At use) {
  require_parsed(entity);
  if (entity.decl->unsupported.empty()) return;
  refuse(use, entity.name() + " is " + entity.decl->unsupported + ", which is not supported");
}

const Type* TypeTable::make(Kind kind, Types args) { return &types_.emplace_back(Type{kind, std::move(args)}); }

const Type* TypeTable::declared(const Instance& instance) {
  const Entity& entity = *instance.entity;
  Type type{Kind::kRecord, instance.args, &entity};
  if (entity.is(Entity::Kind::kAbstractType)) type.kind = Kind::kAbstract;
  if (entity.is(Entity::Kind::kSynonym) || entity.is(Entity::Kind::kNewtype)) {
    type.kind = entity.is(Entity::Kind::kSynonym) ? Kind::kAlias : Kind::kNewtype;
    const Entities outer = expanding_;
    expanding_.push_back(&entity);
    try {
      if (std::ranges::count(outer, &entity) > 0) refuse(entity.decl->at, entity.name() + " is defined by itself");
      type.base = entity.decl->type == nullptr ? integer() : resolve(*entity.decl->type, instance, true);
    } catch (const Refusal&) {
      expanding_ = outer;
      throw;
    }
    expanding_ = outer;
  }
  return &types_.emplace_back(std::move(type));
}

Instance TypeTable::instantiate(const Entity& entity) {
  Instance instance{&entity};
  for (size_t i = inherited_parameters(entity) + own_parameters(entity); i > 0; --i) instance.args.push_back(unknown());
  return instance;
}

const Type* TypeTable::resolve(const ast::Type& syntax, const Instance& scope, bool in_signature) {
  Types args;
  for (const ast::Type* arg : syntax.args) args.push_back(resolve(*arg, scope, in_signature));
  if (syntax.kind == ast::Type::Kind::kTuple) return make(Kind::kTuple, args);
  if (syntax.kind == ast::Type::Kind::kArrow) return make(Kind::kArrow, args);
  if (const Type* parameter = type_parameter(scope, syntax.path[0])) return parameter;
  if (syntax.path.back().ends_with('?') && find_type(*scope.entity, syntax.path) == nullptr) {
    const Type* object = resolve(without_null(syntax), scope, in_signature);
    if (!is_object(object)) refuse(syntax.at, "only a class or an array type can hold `null`");
    return nullable(object);
  }

  const size_t wanted = arity(syntax, *scope.entity);
  if (args.empty()) {
    const size_t inherited = inherited_parameters(*scope.entity);
    const size_t first = scope.args.size() > inherited ? inherited : 0;
    for (size_t i = first; i < first + wanted; ++i) {
      args.push_back(in_signature && i < scope.args.size() ? scope.args[i] : unknown());
    }
  }
  const Entity* entity = find_type(*scope.entity, syntax.path);
  if (args.size() != wanted && (entity != nullptr || wanted > 0)) {
    refuse(syntax.at, syntax.path.back() + " takes " + std::to_string(wanted) + " type arguments");
  }
  if (entity == nullptr) return built_in(syntax, std::move(args));
  require_supported(*entity, syntax.at);
  return declared({entity, std::move(args)});
}

const Type* TypeTable::built_in(const ast::Type& syntax, Types args) {
  const std::string& name = syntax.path[0];
  if (const Collection* collection = find_collection(name)) {
    return make({.kind = collection->kind, .args = std::move(args), .may_be_infinite = name[0] == 'i'});
  }
  if (dimensions(name) > 0) return make({.kind = Kind::kArray, .args = std::move(args), .width = dimensions(name)});
  if (const std::optional<size_t> width = numbered(name, "bv"))
    return make({.kind = Kind::kBitVector, .base = integer(), .width = *width});
  if (name == "object") return make(Kind::kObject);
  if (name == "bool") return boolean();
  if (name == "int") return integer();
  if (name == "nat") return natural();
  if (name == "char") return character();
  if (name == "string") return make(Kind::kSeq, {character()});
  refuse_type(syntax);
}

const Type* TypeTable::widened(const Type* type) {
  if (is_nullable(type)) return nullable(widened(&plain(type)));
  Type result = plain(type);
  if (result.args.empty()) return &plain(type);
  for (const Type*& arg : result.args) arg = widened(arg);
  return &types_.emplace_back(std::move(result));
}

Signature TypeTable::signature(const Instance& instance) {
  const Entity& entity = *instance.entity;
  const ast::Decl& decl = instance.decl();
  require_parsed(entity);
  Signature result;
  if (entity.has_receiver() || entity.is(Entity::Kind::kVariant)) {
    const auto end = instance.args.begin() + static_cast<ptrdiff_t>(inherited_parameters(entity));
    const Type* owner = declared({entity.owner(), Types(instance.args.begin(), end)});
    if (entity.has_receiver()) result.receiver = owner;
    if (!entity.has_receiver()) result.results = {owner};
  }
  if (entity.is_type()) {
    // The condition of a subset type is a predicate of its one variable.
    result.parameters = {declared(instance)->base};
    result.results = {boolean()};
    return result;
  }
  if (!entity.is(Entity::Kind::kConst) && !entity.is(Entity::Kind::kField)) {
    for (const ast::Variable* formal : decl.parameters)
      result.parameters.push_back(resolve(*formal->type, instance, true));
  }
  if (decl.type != nullptr) {
    result.results = {resolve(*decl.type, instance, true)};
  } else if (entity.is(Entity::Kind::kFunction) && !decl.infers_result) {
    result.results = {boolean()};
  } else {
    for (const ast::Variable* formal : decl.results) result.results.push_back(resolve(*formal->type, instance, true));
  }
  return result;
}

std::vector<Variant> TypeTable::variants(const Type& record) {
  std::vector<Variant> result;
  if (record.entity->is(Entity::Kind::kClass)) result.push_back({record.entity->name(), {}});
  for (const Entity* member : record.entity->members) {
    if (member->is(Entity::Kind::kVariant)) {
      result.push_back({member->name(), {}});
    } else if (!member->is_field()) {
      continue;
    }
    require_parsed(*member);
    for (const ast::Variable* field : member->decl->parameters) {
      if (field->type == nullptr) refuse(field->at, "the field " + field->name + " needs a type");
      result.back().fields.push_back({field, resolve(*field->type, {member, record.args}, true)});
    }
  }
  return result;
}

}  // namespace fairway::frontend::dafny
