// Types the body of a method.
#include <algorithm>

#include "frontend/dafny/refusal.h"
#include "frontend/dafny/typing/checker.h"

namespace fairway::frontend::dafny {

using ast::Expr;
using ast::Stmt;

void Checker::statement(const Stmt& stmt) {
  using Form = Stmt::Kind;
  switch (stmt.kind) {
    case Form::kUnsupported: refuse(stmt.at, stmt.text + " is not supported");
    case Form::kAssign: return assignment(stmt);
    case Form::kSuchThat:
      declare_bound(stmt.declared);
      for (const Expr* assigned : stmt.targets) target(*assigned);
      return check(stmt.values[0], table_.boolean());
    case Form::kDestructure: return pattern(*stmt.pattern, check(*stmt.values[0]), /*is_case=*/false);
    case Form::kReturn:
      if (!stmt.values.empty()) assign(result_.signature.results, stmt.values, stmt.at);
      return;
    default: break;
  }
  const Scope scope(*this);
  for (const ast::Variable* counter : stmt.declared) declare(counter);
  for (const Expr* bound : stmt.targets) check(bound, result_.type(stmt.declared[0]));
  for (const Expr* value : stmt.values) check(value, stmt.kind == Form::kMatch ? table_.unknown() : table_.boolean());
  for (const Stmt* inner : stmt.body) statement(*inner);
  for (const ast::Branch& branch : stmt.branches) {
    const Scope branch_scope(*this);
    if (branch.pattern != nullptr) pattern(*branch.pattern, result_.type(*stmt.values[0]), /*is_case=*/true);
    declare_bound(branch.binders);
    check(branch.guard, table_.boolean());
    statement(*branch.body);
  }
}

void Checker::assignment(const Stmt& stmt) {
  if (calls_lemma(stmt)) return;
  // The values do not see the variables that the statement declares.
  const size_t outer = visible_.size();
  for (const ast::Variable* local : stmt.declared) declare(local);
  Types targets;
  for (const Expr* assigned : stmt.targets) targets.push_back(target(*assigned));
  visible_.resize(outer);
  if (!stmt.values.empty()) assign(targets, stmt.values, stmt.at);
  visible_.insert(visible_.end(), stmt.declared.begin(), stmt.declared.end());
}

/// Whether the statement is nothing but a proof step. Its arguments are then left untyped, since they are never run.
bool Checker::calls_lemma(const Stmt& stmt) {
  if (!stmt.targets.empty() || stmt.values.empty()) return false;
  const Expr& callee = (*stmt.values[0])[0];
  if (callee.text.starts_with("reveal_")) return true;
  const Entity* entity = nullptr;
  if (callee.kind == Expr::Kind::kName) entity = find_value(*result_.instance.entity, callee.text, callee.at);
  if (callee.kind == Expr::Kind::kMember) entity = static_member(callee);
  return entity != nullptr && entity->is(Entity::Kind::kLemma);
}

void Checker::assign(const Types& targets, const ast::Exprs& values, At at) {
  Types types;
  for (const Expr* value : values) types.push_back(check(*value));
  while (resume_waiting()) {
  }
  const Instance* method = result_.method_called(*values[0]);
  if (values.size() == 1 && method != nullptr && values[0]->kind != Expr::Kind::kNew) {
    types = table_.signature(*method).results;
  }
  if (types.size() != targets.size()) {
    refuse(at, "this gives " + std::to_string(types.size()) + " values to " + std::to_string(targets.size()) +
                   " variables");
  }
  for (size_t i = 0; i < types.size(); ++i) require(types[i], targets[i], values[std::min(i, values.size() - 1)]->at);
}

const Type* Checker::target(const Expr& expr) {
  const Type* type = check(expr);
  const Meaning& meaning = result_.meaning(expr);
  const Type* receiver = result_.signature.receiver;
  const bool own_field = meaning.kind == Meaning::Kind::kField && receiver != nullptr &&
                         plain(receiver).entity->is(Entity::Kind::kClass) &&
                         (meaning.receiver == nullptr || meaning.receiver->kind == Expr::Kind::kThis);
  if (meaning.kind != Meaning::Kind::kVariable && !own_field) {
    refuse(expr.at, "only a local variable or a field of `this` can be assigned: objects cannot be shared or aliased");
  }
  return type;
}

}  // namespace fairway::frontend::dafny
