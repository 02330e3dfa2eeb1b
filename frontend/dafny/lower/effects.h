// What a statement or a method may do, as far as the text shows.
#pragma once

#include "frontend/dafny/typing/typing.h"

namespace fairway::frontend::dafny {

/// Whether it belongs to a class and has a `modifies` clause.
bool is_action(const Entity& method);
Entities actions_of(const Entity& owner);
/// The members of a type that change nothing but have a contract to check: its other methods, and a class's functions
/// with `ensures`.
Entities queries_of(const Entity& owner);
/// The `var` fields of `this` that its `modifies` clause names, alone or with the whole object.
ast::Variables modified_fields(const Entity& method);

/// The variables, the fields of `this` and the heap, if the statement may assign them, in the order in which it first
/// names them.
ast::Variables assigned_in(const Typing& typing, const ast::Stmt& stmt);

/// The results of a method, and the fields of a constructor, that its body never assigns: they may have any value.
ast::Variables left_open(const Typing& typing);

bool returns_early(const ast::Stmt& body);

/// Whether it may go on in several ways or in none, so that it is a relation and no function.
bool makes_choices(Typings& typings, const Typing& typing, const ast::Stmt& stmt);
bool makes_choices(Typings& typings, const Instance& method);

/// Those of a class; `mutable_only` leaves out the constant ones.
ast::Variables fields_of(const Entity& owner, bool mutable_only);

}  // namespace fairway::frontend::dafny
