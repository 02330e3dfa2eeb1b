#include "frontend/dafny/lower/sharing.h"

#include <algorithm>
#include <utility>

#include "frontend/dafny/lower/effects.h"
#include "frontend/dafny/refusal.h"

namespace fairway::frontend::dafny {
namespace {

using ast::Expr;
using Form = Expr::Kind;
using Kind = Type::Kind;

bool is_class(const Type& type) { return type.is(Kind::kRecord) && is_object(&type); }

/// Visits the type and those within it, as far as `visit` says to go on.
void walk(TypeTable& table, const Type* type, const std::function<bool(const Type*)>& visit,
          std::set<std::string>& seen) {
  constexpr size_t kLongestName = 1000;
  const Type& found = stored(type);
  if (!visit(type)) return;
  for (const Type* arg : found.args) walk(table, arg, visit, seen);
  if (!found.is(Kind::kRecord)) return;
  const std::string name = to_text(&found);
  if (name.size() > kLongestName || keeps_growing(type) || !seen.insert(name).second) return;
  ir::Diagnostics refused_where_used;
  attempt(refused_where_used, [&] {
    for (const Variant& variant : table.variants(found)) {
      for (const Field& field : variant.fields) walk(table, field.type, visit, seen);
    }
  });
}

std::vector<std::string> names_in(const config::Config& config) {
  std::vector<std::string> names;
  for (const auto* name : {&config.init, &config.next, &config.view}) {
    if (*name) names.push_back((*name)->text);
  }
  for (const auto* list : {&config.invariants, &config.properties, &config.constraints, &config.action_constraints,
                           &config.weak_fairness, &config.strong_fairness, &config.always_possible, &config.axioms}) {
    for (const config::Name& name : *list) names.push_back(name.text);
  }
  for (const auto* list : {&config.leads_to, &config.expects}) {
    for (const config::NamePair& pair : *list) names.insert(names.end(), {pair.first.text, pair.second.text});
  }
  for (const config::Constant& line : config.constants) {
    if (line.replacement) names.push_back(line.replacement->text);
  }
  for (const config::TypeValues& line : config.types) {
    if (line.replacement) names.push_back(line.replacement->text);
  }
  if (config.invariants.empty()) names.insert(names.end(), {"Safety", "Valid", "Inv"});
  return names;
}

std::vector<Instance> roots(TypeTable& table, const Program& program, const config::Config& config) {
  const std::vector<std::string> names = names_in(config);
  const auto instance_of = [&](const Entity& entity) {
    const Instance instance = table.instantiate(entity);
    for (const Type* arg : instance.args) close(arg, table.integer());
    return instance;
  };
  std::vector<Instance> result;
  const auto add = [&](const Entities& entities) {
    for (const Entity* each : entities) result.push_back(instance_of(*each));
  };
  ir::Diagnostics refused_where_used;
  for (const Entity& entity : program.entities()) {
    attempt(refused_where_used, [&] {
      if (entity.is(Entity::Kind::kClass) && config.class_name && entity.answers_to(config.class_name->text)) {
        if (!config.init) add(entity.members_of(Entity::Kind::kConstructor));
        if (!config.next) add(actions_of(entity));
        add(queries_of(entity));
      }
      if (entity.parent == nullptr || !entity.is_value()) return;
      if (std::ranges::any_of(names, [&](auto& name) { return entity.answers_to(name); })) add({&entity});
      if (!config.next || !entity.answers_to(config.next->text)) return;
      // One of these is the state.
      Signature signature = table.signature(instance_of(entity));
      signature.parameters.push_back(signature.receiver);
      for (const Type* type : signature.parameters) {
        if (type != nullptr && plain(type).entity != nullptr) add(queries_of(*plain(type).entity));
      }
    });
  }
  return result;
}

/// What the declarations do with each class.
class Uses {
 public:
  explicit Uses(TypeTable& table) : table_(table) {}

  void add(const Typing& typing) {
    const ast::Decl& decl = typing.instance.decl();
    const bool only_reads =
        (decl.kind == Entity::Kind::kFunction || decl.kind == Entity::Kind::kLemma) && !decl.is_twostate;
    if (typing.signature.receiver != nullptr) passed(typing.signature.receiver, decl.at);
    for (const Type* result : typing.signature.results) held(result, decl.at);
    for (const auto& [variable, type] : typing.variables) {
      if (variable->type == nullptr) {
        held(&plain(type), variable->at);
      } else if (only_reads && !is_nullable(type) && std::ranges::count(decl.parameters, variable) > 0) {
        passed(type, variable->at);
      } else {
        held(type, variable->at);
      }
    }
    for (const auto& [expr, type] : typing.types) add(typing, *expr, type);
  }

  bool is_shared(const Entity* owner) const {
    if (has_object_ || nullable_.contains(owner)) return true;
    return owner->is_mutable_class() ? aliased_.contains(owner)
                                     : created_.contains(owner) && told_apart.contains(owner);
  }

  std::set<const Entity*> classes;
  std::map<const Entity*, At> told_apart;

 private:
  void add(const Typing& typing, const Expr& expr, const Type* type) {
    if (expr.kind == Form::kNew && is_class(plain(type))) created_.insert(plain(type).entity);
    if (expr.kind == Form::kNew || expr.kind == Form::kNull) {
      held(type, expr.at);
    } else {
      passed(&plain(type), expr.at);
    }
    for (const Expr* frame : expr.kind == Form::kUnchanged ? expr.args : ast::Exprs{})
      compared_within(typing.type(*frame), expr.at);
    constexpr Form kReading[] = {Form::kMember, Form::kCall, Form::kOld, Form::kUnchanged, Form::kFieldFrame};
    constexpr Form kTelling[] = {Form::kComparison, Form::kFresh, Form::kAllocated, Form::kTypeTest};
    for (const Expr* operand : expr.args) {
      const auto typed = typing.types.find(operand);
      if (typed == typing.types.end() || std::ranges::count(kReading, expr.kind) > 0) continue;
      held(&plain(typed->second), operand->at);
      if (std::ranges::count(kTelling, expr.kind) > 0) compared(typed->second, expr.at);
    }
  }

  /// An object that is only looked at.
  void passed(const Type* type, At at) {
    if (!is_class(plain(type))) return held(type, at);
    classes.insert(plain(type).entity);
    bool is_outermost = true;
    walk(
        table_, type, [&](const Type* part) { return std::exchange(is_outermost, false) || note(part, at); }, seen_);
  }

  void held(const Type* type, At at) {
    walk(
        table_, type, [&](const Type* part) { return note(part, at); }, seen_);
  }

  bool note(const Type* type, At at) {
    const Type& found = stored(type);
    has_object_ = has_object_ || found.is(Kind::kObject);
    if (found.is_collection() && !found.is(Kind::kSeq)) compared(found.args[0], at);
    if (!is_class(found)) return true;
    classes.insert(found.entity);
    aliased_.insert(found.entity);
    if (is_nullable(type)) nullable_.insert(found.entity);
    return true;
  }

  /// The fields or elements of the objects in a frame.
  void compared_within(const Type* objects, At at) {
    const Type& object = stored(stored(objects).is_collection() ? stored(objects).args[0] : objects);
    if (object.is(Kind::kArray)) compared(object.args[0], at);
    if (!is_class(object)) return;
    ir::Diagnostics refused_where_used;
    attempt(refused_where_used, [&] {
      const std::vector<Variant> variants = table_.variants(object);
      for (const Field& field : variants[0].fields) compared(field.type, at);
    });
  }

  void compared(const Type* type, At at) {
    const auto tell_apart = [&](const Type* part) {
      if (!is_class(stored(part))) return !is_object(part);
      const auto [first, is_new] = told_apart.try_emplace(stored(part).entity, at);
      if (at->line < first->second->line) first->second = at;
      return false;
    };
    walk(table_, type, tell_apart, compared_);
  }

  TypeTable& table_;
  std::set<const Entity*> aliased_;
  std::set<const Entity*> created_;
  std::set<const Entity*> nullable_;
  bool has_object_ = false;
  std::set<std::string> seen_;
  std::set<std::string> compared_;
};

}  // namespace

Sharing::Sharing(Typings& typings, const Program& program, const config::Config& config) : table_(typings.table()) {
  if (std::ranges::none_of(program.entities(), [](const Entity& each) { return each.is(Entity::Kind::kClass); }))
    return;
  Uses uses(table_);
  for (const Typing* typing : typings.reached_from(roots(table_, program, config))) uses.add(*typing);
  for (const Entity& entity : program.entities()) {
    if (!uses.classes.contains(&entity)) continue;
    if (uses.is_shared(&entity)) {
      shared_.insert(&entity);
    } else if (unknown_identity_ == nullptr && uses.told_apart.contains(&entity)) {
      unknown_identity_ = uses.told_apart.at(&entity);
    }
  }
}

bool Sharing::is_reference(const Type* type) const {
  return is_object(type) && (plain(type).entity == nullptr || is_shared(*plain(type).entity));
}

bool Sharing::holds_reference(const Type* type) const {
  const auto [answer, is_new] = holds_reference_.try_emplace(to_text(type), false);
  bool& found = answer->second;
  std::set<std::string> seen;
  if (is_new)
    walk(
        table_, type, [&](const Type* part) { return !(found = found || is_reference(part)); }, seen);
  return found;
}

bool Sharing::takes_heap(const Signature& signature) const {
  const auto holds = [&](const Type* type) { return type != nullptr && holds_reference(type); };
  return holds(signature.receiver) || std::ranges::any_of(signature.parameters, holds) ||
         std::ranges::any_of(signature.results, holds);
}

bool Sharing::uses_heap(const Typing& typing) const {
  return std::ranges::any_of(typing.types, [&](const auto& typed) { return holds_reference(typed.second); });
}

}  // namespace fairway::frontend::dafny
