// Makes and owns types, reads them from their syntax, and gives the types of what is declared.
#pragma once

#include <deque>

#include "frontend/dafny/typing/type.h"

namespace fairway::frontend::dafny {

/// A declaration with its type arguments: those of the type that it is a member of, and then its own.
struct Instance {
  const Entity* entity = nullptr;
  Types args = {};

  const ast::Decl& decl() const { return *entity->decl; }
  /// The same for the same instance.
  std::string key() const;
};

struct Signature {
  const Type* receiver = nullptr;
  Types parameters;
  /// One for a function or a datatype's constructor; none for a constant whose type is left to inference.
  Types results;
};

struct Field {
  const ast::Variable* variable;
  const Type* type;
};

/// One constructor of a datatype, or the one shape of a class's objects.
struct Variant {
  std::string name;
  std::vector<Field> fields;

  const Field* field(std::string_view field_name) const;
};

class TypeTable {
 public:
  TypeTable() = default;
  TypeTable(const TypeTable&) = delete;
  TypeTable& operator=(const TypeTable&) = delete;

  const Type* make(Type::Kind kind, Types args = {});
  const Type* make(Type type) { return &types_.emplace_back(std::move(type)); }
  const Type* nullable(const Type* object) {
    return is_nullable(object) ? object : make({Type::Kind::kNullable, {}, nullptr, object});
  }
  const Type* unknown() { return make(Type::Kind::kUnknown); }
  const Type* boolean() const { return &boolean_; }
  const Type* integer() const { return &integer_; }
  const Type* natural() const { return &natural_; }
  const Type* character() const { return &character_; }

  /// The type that a type declaration declares.
  const Type* declared(const Instance& instance);
  /// With an unknown for each type argument.
  Instance instantiate(const Entity& entity);
  /// Type arguments that are left out become unknowns.
  const Type* resolve(const ast::Type& syntax, const Instance& scope) { return resolve(syntax, scope, false); }
  /// With no synonym or subset type in it.
  const Type* widened(const Type* type);

  Signature signature(const Instance& instance);
  /// Of a datatype or class.
  std::vector<Variant> variants(const Type& record);

 private:
  const Type* resolve(const ast::Type& syntax, const Instance& scope, bool in_signature);
  const Type* built_in(const ast::Type& syntax, Types args);

  std::deque<Type> types_;
  Entities expanding_;
  const Type boolean_{Type::Kind::kBool};
  const Type integer_{Type::Kind::kInt};
  const Type natural_{Type::Kind::kNat, {}, nullptr, &integer_};
  const Type character_{Type::Kind::kChar};
};

/// The type that a qualified name means in `scope`, or null.
const Entity* find_type(const Entity& scope, const ast::Path& path);

/// Refuses a declaration with a syntax error.
void require_parsed(const Entity& entity);
/// Also refuses one that can be parsed and no more.
void require_supported(const Entity& entity, At use);

}  // namespace fairway::frontend::dafny
