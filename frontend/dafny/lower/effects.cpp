#include "frontend/dafny/lower/effects.h"

#include <algorithm>
#include <set>

#include "frontend/dafny/lower/env.h"
#include "frontend/dafny/syntax/frames.h"

namespace fairway::frontend::dafny {
namespace {

using ast::Expr;
using ast::Stmt;

bool holds(const ast::Variables& variables, const ast::Variable* variable) {
  return std::ranges::find(variables, variable) != variables.end();
}

bool is_this(const Expr* receiver) { return receiver == nullptr || receiver->kind == Expr::Kind::kThis; }

class Choices {
 public:
  explicit Choices(Typings& typings) : typings_(typings) {}

  bool in_method(const Instance& method) {
    if (!seen_.insert(method.key()).second) return false;
    const ast::Decl& decl = method.decl();
    if (decl.kind == Entity::Kind::kLemma) return !decl.results.empty();
    if (decl.body == nullptr) return true;
    const Typing& typing = typings_.of(method);
    return !left_open(typing).empty() || in_statement(typing, *decl.body);
  }

  bool in_statement(const Typing& typing, const Stmt& outer) {
    return typing.any_statement(outer, [&](const Stmt& stmt) { return directly(typing, stmt); });
  }

 private:
  bool directly(const Typing& typing, const Stmt& stmt) {
    using Form = Stmt::Kind;
    if (stmt.kind == Form::kSuchThat || stmt.kind == Form::kAssume || stmt.kind == Form::kAlternatives) return true;
    if (stmt.kind == Form::kWhile && stmt.branches.size() > 1) return true;
    if (stmt.kind == Form::kAssign && stmt.values.empty()) {
      const ast::Variables assigned = assigned_in(typing, *typing.instance.decl().body);
      return !std::ranges::all_of(stmt.declared, [&](const ast::Variable* local) { return holds(assigned, local); });
    }
    const auto guards_freely = [](const ast::Branch& branch) {
      return !branch.binders.empty() || (branch.guard != nullptr && branch.guard->kind == Expr::Kind::kArbitrary);
    };
    return std::ranges::any_of(stmt.branches, guards_freely) ||
           std::ranges::any_of(stmt.values, [&](const Expr* value) {
             const Instance* method = typing.method_called(*value);
             if (method != nullptr) return in_method(*method);
             return value->kind == Expr::Kind::kArbitrary || value->kind == Expr::Kind::kNew;
           });
  }

  Typings& typings_;
  std::set<std::string> seen_;
};

}  // namespace

bool is_action(const Entity& method) {
  return method.has_receiver() && method.is(Entity::Kind::kMethod) && method.parent->is(Entity::Kind::kClass) &&
         !method.decl->modifies.empty();
}

Entities actions_of(const Entity& owner) {
  Entities result = owner.members_of(Entity::Kind::kMethod);
  std::erase_if(result, [](const Entity* method) { return !is_action(*method); });
  return result;
}

Entities queries_of(const Entity& owner) {
  Entities result;
  for (const Entity* member : owner.members) {
    const ast::Decl& decl = *member->decl;
    const bool is_method = member->is(Entity::Kind::kMethod) && decl.body != nullptr && decl.modifies.empty() &&
                           !decl.name.ends_with(ast::kByMethod);
    const bool is_function = member->is(Entity::Kind::kFunction) && owner.is(Entity::Kind::kClass) &&
                             decl.value != nullptr && !decl.postconditions.empty() && !decl.is_twostate;
    if (member->has_receiver() && (is_method || is_function)) result.push_back(member);
  }
  return result;
}

ast::Variables modified_fields(const Entity& method) {
  if (!is_action(method)) return {};
  ast::Variables fields = fields_of(*method.parent, true);
  std::erase_if(fields, [&](const ast::Variable* field) {
    return std::ranges::none_of(method.decl->modifies, [&](const Expr* frame) {
      if (frame->kind == Expr::Kind::kFieldFrame) return frame->text == field->name && is_this(frame->args[0]);
      return frame->kind == Expr::Kind::kArbitrary || is_this(frame);
    });
  });
  return fields;
}

ast::Variables fields_of(const Entity& owner, bool mutable_only) {
  ast::Variables result;
  for (const Entity* member : owner.members) {
    if (member->is_field()) require_parsed(*member);
    if (mutable_only ? member->is(Entity::Kind::kField) : member->is_field())
      result.push_back(member->decl->parameters[0]);
  }
  return result;
}

ast::Variables assigned_in(const Typing& typing, const Stmt& stmt) {
  ast::Variables result;
  const auto add = [&](const ast::Variables& variables) {
    for (const ast::Variable* variable : variables) {
      if (!holds(result, variable)) result.push_back(variable);
    }
  };
  typing.any_statement(stmt, [&](const Stmt& inner) {
    if (inner.kind == Stmt::Kind::kFor) {
      add(inner.declared);
      return false;
    }
    for (const Expr* target : inner.targets) {
      const Meaning& meaning = typing.meaning(*target);
      if (meaning.variable != nullptr && is_this(meaning.receiver)) add({meaning.variable});
      if (meaning.kind != Meaning::Kind::kVariable) add({Env::heap_variable()});
    }
    if (inner.kind == Stmt::Kind::kReturn && !inner.values.empty()) add(typing.instance.decl().results);
    for (const Expr* value : inner.values) {
      const Instance* method = typing.method_called(*value);
      if (method != nullptr && is_this(typing.meaning(*value).receiver)) add(modified_fields(*method->entity));
      if (method != nullptr || value->kind == Expr::Kind::kNew || value->kind == Expr::Kind::kNewArray)
        add({Env::heap_variable()});
    }
    return false;
  });
  return result;
}

ast::Variables left_open(const Typing& typing) {
  const Entity& entity = *typing.instance.entity;
  ast::Variables result =
      entity.is(Entity::Kind::kConstructor) ? fields_of(*entity.parent, false) : entity.decl->results;
  if (entity.decl->body == nullptr || entity.is(Entity::Kind::kLemma)) {
    std::ranges::copy(modified_fields(entity), std::back_inserter(result));
    return result;
  }
  const ast::Variables assigned = assigned_in(typing, *entity.decl->body);
  std::erase_if(result, [&](const ast::Variable* variable) { return holds(assigned, variable); });
  return result;
}

bool returns_early(const Stmt& body) {
  return any_statement(body, [](const Stmt& stmt) { return stmt.kind == Stmt::Kind::kReturn; });
}

bool makes_choices(Typings& typings, const Typing& typing, const Stmt& stmt) {
  return Choices(typings).in_statement(typing, stmt);
}

bool makes_choices(Typings& typings, const Instance& method) { return Choices(typings).in_method(method); }

}  // namespace fairway::frontend::dafny
