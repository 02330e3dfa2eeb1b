// What the text of a class says of the fields that its methods change, before any name is resolved.
#pragma once

#include <functional>

#include "frontend/dafny/syntax/ast.h"

namespace fairway::frontend::dafny {

/// Whether the test holds of the statement or of one within it.
bool any_statement(const ast::Stmt& stmt, const std::function<bool(const ast::Stmt&)>& test);

/// Whether it assigns to `this.x`, or to an `x` that it does not declare.
bool assigns_field(const ast::Decl& method);

/// Gives the members of a class the clauses that `{:autocontracts}` stands for.
void add_automatic_contracts(ast::Decl& owner, ast::Arena& arena);

}  // namespace fairway::frontend::dafny
