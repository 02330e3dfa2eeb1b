// What each operation says about the types of its operands, its binder and its result.
#pragma once

#include "backend/types/typed_program.h"
#include "ir/type.h"

namespace fairway::backend {

class Rules {
 public:
  explicit Rules(Types& types) : types_(types) {}

  /// A new type for a local, with all that its declaration says. `type` is null in an untyped notation.
  Type* declared(const ir::Type* type);
  /// Once the term has the arguments that are outside its binder's scope.
  Type* binder_of(const Term& term);
  /// Once it has them all.
  Type* result_of(const Term& term);

 private:
  Type* datatype(const ir::Type& type);
  Type* at_key(Type* function, const Term& key);
  Type* choice(const Term& term);
  Type* selections(const Term& choices);
  static Type* owner_of(const Term& set);
  Type* built(const Term& term);
  Type* of_operator(const Term& term);

  Types& types_;
  std::map<const ir::Type*, Type*> datatypes_;
};

/// How a kRecord builds its value.
Variant variant_of(const Term& record);

}  // namespace fairway::backend
