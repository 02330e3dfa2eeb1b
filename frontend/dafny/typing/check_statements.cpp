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
    case Form::kEitherForm: return either_form(stmt);
    case Form::kSequence:
      for (const Stmt* inner : stmt.body) statement(*inner);
      return;
    case Form::kPrint:
      return tentatively(stmt, [&] {
        for (const Expr* value : stmt.values) check(*value);
      });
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
  if (stmt.kind == Form::kFor) declare(stmt.declared[0]);
  if (stmt.kind == Form::kForall) declare_bound(stmt.declared);
  for (const Expr* changed : stmt.modifies) check(*changed);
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
  if (calls_lemma(stmt)) return tentatively(stmt, [&] { check(*stmt.values[0]); });
  // The values do not see the variables that the statement declares.
  const size_t outer = visible_.size();
  for (const ast::Variable* local : stmt.declared) {
    declare(local);
    if (local->type == nullptr) untyped_locals_.push_back(local);
  }
  Types targets;
  for (const Expr* assigned : stmt.targets) targets.push_back(target(*assigned));
  visible_.resize(outer);
  if (!stmt.values.empty()) assign(targets, stmt.values, stmt.at);
  visible_.insert(visible_.end(), stmt.declared.begin(), stmt.declared.end());
}

void Checker::either_form(const Stmt& stmt) {
  const Type* outcome = check(*stmt.values[0]);
  while (resume_waiting()) {
  }
  if (const Instance* method = result_.method_called(*stmt.values[0])) {
    const Types results = table_.signature(*method).results;
    if (!results.empty()) outcome = results[0];
  }
  const Entity* type = plain(outcome).entity;
  if (type == nullptr || type->member("IsFailure") == nullptr)
    refuse(stmt.values[0]->at,
           "`:-` needs a value whose type has the member IsFailure, which " + to_text(outcome) + " lacks");
  const Stmt* form = result_.stand_ins[&stmt] = stmt.body[type->member("Extract") != nullptr ? 0 : 1];
  statement(*form);
}

void Checker::tentatively(const Stmt& stmt, const std::function<void()>& check_it) {
  const std::vector<Waiting> waiting = waiting_;
  ir::Diagnostics ignored;
  if (attempt(ignored, check_it)) return;
  waiting_ = waiting;
  result_.stand_ins[&stmt] = nullptr;
}

/// Whether the statement is nothing but a proof step.
bool Checker::calls_lemma(const Stmt& stmt) {
  if (!stmt.targets.empty() || stmt.values.empty() || stmt.values[0]->kind != Expr::Kind::kCall) return false;
  const Expr& callee = (*stmt.values[0])[0];
  const Entity* entity = nullptr;
  ir::Diagnostics ignored;
  const bool is_resolved = attempt(ignored, [&] {
    if (callee.kind == Expr::Kind::kName) entity = find_value(*result_.instance.entity, callee.text, callee.at);
    if (callee.kind == Expr::Kind::kMember) entity = static_member(callee);
  });
  if (entity != nullptr) return entity->is(Entity::Kind::kLemma);
  // Dafny makes the first kind itself, and those of its standard library are not bundled.
  return callee.text.starts_with("reveal_") ||
         (callee.text.starts_with("Lemma") && (!is_resolved || callee.kind == Expr::Kind::kName));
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
  while (resume_waiting()) {
  }
  const Meaning& meaning = result_.meaning(expr);
  const Type* owner = expr.args.empty() ? result_.signature.receiver : result_.type(expr[0]);
  const bool is_element = expr.kind == Expr::Kind::kIndex && plain(owner).is(Type::Kind::kArray);
  const bool is_field = meaning.kind == Meaning::Kind::kField && is_object(owner);
  if (meaning.kind != Meaning::Kind::kVariable && !is_element && !is_field)
    refuse(expr.at, "only a variable, a field of an object or an element of an array can be assigned");
  const bool constructs = result_.instance.entity->is(Entity::Kind::kConstructor) &&
                          (expr.args.empty() || expr[0].kind == Expr::Kind::kThis);
  if (is_field && plain(owner).entity->member(expr.text)->is(Entity::Kind::kConst) && !constructs)
    refuse(expr.at, expr.text + " is a constant, which only its object's constructor can assign");
  return type;
}

}  // namespace fairway::frontend::dafny
