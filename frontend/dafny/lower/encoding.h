// How the values of datatypes and classes are stored, and the IR's type for each of Dafny's.
//
// A constructor without fields is a string. One with fields is a record, which also holds the constructor's name where
// the type has several. An object that is not shared is a record of its fields.
#pragma once

#include "frontend/dafny/lower/formulas.h"
#include "frontend/dafny/lower/settings.h"
#include "frontend/dafny/lower/sharing.h"
#include "frontend/dafny/typing/type_table.h"
#include "ir/type.h"

namespace fairway::frontend::dafny {

class Encoding {
 public:
  Encoding(ir::Builder& builder, TypeTable& table, const Settings& settings, const Sharing& sharing)
      : builder_(builder), table_(table), settings_(settings), sharing_(sharing) {}

  /// Refuses, at `at`, a type whose values cannot be data.
  const ir::Type* type(const Type* type, At at);
  /// A local that the solver may have to find values for.
  const ir::Local* unknown(const std::string& name, At at, const Type* type) {
    return builder_.local(name, at, this->type(type, at));
  }

  /// Brings the types that are made already up to date with the TYPE lines.
  void refresh_values();

  const std::vector<Variant>& variants(const Type* record);
  const Variant& variant(const Type* record, std::string_view name);
  Term construct(const Formulas& f, const Type* record, std::string_view variant_name, const Terms& fields);
  Term is_variant(const Formulas& f, const Type* record, std::string_view variant_name, Term value);

  /// What the references to a shared object of that type call it.
  std::string class_name(const Type* object);
  /// The record that the heap holds for it.
  ir::Constructor object_layout(const Type* object, At at);
  /// It comes to know of each class as its layout is asked for.
  const ir::Type* heap_type();

 private:
  void describe(const Type& type, ir::Type& result, At at);
  Value tag_key(const Type* record);

  ir::Builder& builder_;
  TypeTable& table_;
  const Settings& settings_;
  const Sharing& sharing_;
  ir::Type* objects_ = nullptr;
  ir::Type* heap_ = nullptr;
  std::map<std::string, std::pair<const Type*, ir::Type*>> types_;
  std::map<std::string, std::vector<Variant>> variants_;
};

}  // namespace fairway::frontend::dafny
