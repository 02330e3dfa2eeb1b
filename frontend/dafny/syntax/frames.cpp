#include "frontend/dafny/syntax/frames.h"

#include <algorithm>

namespace fairway::frontend::dafny {
namespace {

using ast::Decl;
using ast::Expr;
using ast::Stmt;

bool holds_name(const ast::Variables& variables, const std::string& name) {
  return std::ranges::count(variables, name, &ast::Variable::name) > 0;
}

bool declares(const ast::Pattern* pattern, const std::string& name) {
  if (pattern == nullptr) return false;
  return (pattern->variable != nullptr && pattern->variable->name == name) ||
         std::ranges::any_of(pattern->parts, [&](const ast::Pattern* part) { return declares(part, name); });
}

bool assigns_within_object(const Stmt& stmt) {
  return stmt.kind == Stmt::Kind::kAssign &&
         std::ranges::any_of(stmt.targets, [](const Expr* target) { return target->kind != Expr::Kind::kName; });
}

}  // namespace

bool any_statement(const Stmt& stmt, const std::function<bool(const Stmt&)>& test) {
  return test(stmt) || std::ranges::any_of(stmt.body, [&](const Stmt* inner) { return any_statement(*inner, test); }) ||
         std::ranges::any_of(stmt.branches,
                             [&](const ast::Branch& branch) { return any_statement(*branch.body, test); });
}

bool assigns_field(const Decl& method) {
  if (method.body == nullptr) return false;
  const auto is_field = [&](const Expr* target) {
    if (target->kind == Expr::Kind::kMember) return target->args[0]->kind == Expr::Kind::kThis;
    const auto declares_it = [&](const Stmt& stmt) {
      return holds_name(stmt.declared, target->text) || declares(stmt.pattern, target->text);
    };
    return target->kind == Expr::Kind::kName && target->text != "_" && !holds_name(method.results, target->text) &&
           !any_statement(*method.body, declares_it);
  };
  return any_statement(*method.body, [&](const Stmt& stmt) {
    return stmt.kind != Stmt::Kind::kFor && std::ranges::any_of(stmt.targets, is_field);
  });
}

void add_automatic_contracts(Decl& owner, ast::Arena& arena) {
  const bool has_valid = std::ranges::count(owner.members, "Valid", &Decl::name) > 0;
  for (const Decl*& member : owner.members) {
    const bool is_method = member->kind == Decl::Kind::kMethod;
    if (member->is_static || member->name.ends_with(ast::kByMethod) ||
        (!is_method && member->kind != Decl::Kind::kConstructor))
      continue;
    Decl completed = *member;
    const bool is_query = is_method && !member->results.empty() && member->body != nullptr && !assigns_field(*member) &&
                          !any_statement(*member->body, assigns_within_object);
    if (is_method && !is_query)
      completed.modifies.push_back(arena.add(Expr{.kind = Expr::Kind::kArbitrary, .at = member->at}));
    const auto valid = [&] {
      const Expr* name = arena.add(Expr{.kind = Expr::Kind::kName, .at = member->at, .text = "Valid"});
      return arena.add(Expr{.kind = Expr::Kind::kCall, .at = member->at, .args = {name}});
    };
    if (has_valid && is_method) completed.preconditions.insert(completed.preconditions.begin(), valid());
    if (has_valid && !is_query) completed.postconditions.insert(completed.postconditions.begin(), valid());
    member = arena.add(std::move(completed));
  }
}

}  // namespace fairway::frontend::dafny
