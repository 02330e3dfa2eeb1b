// What an entity is, and which one a name means.
#include "frontend/dafny/typing/entities.h"

#include <algorithm>

#include "frontend/dafny/refusal.h"

namespace fairway::frontend::dafny {
namespace {

using Kind = Entity::Kind;

void add_new(Entities& list, const Entity* entity) {
  if (std::ranges::find(list, entity) == list.end()) list.push_back(entity);
}

/// A constructor comes before a function of the same name, as in Dafny.
void collect_values(const Entity& module, std::string_view name, Entities& found) {
  const size_t before = found.size();
  for (const Entity* member : module.index.datatypes) {
    const Entity* variant = member->member(name);
    if (variant != nullptr && variant->is(Kind::kVariant)) add_new(found, variant);
  }
  if (found.size() > before) return;
  for (const Entity* member : module.members_named(name)) {
    if (member->is_value()) add_new(found, member);
  }
}

void collect_qualifiers(const Entity& module, std::string_view name, Entities& found) {
  for (const Entity* member : module.members_named(name)) {
    if (member->is_value()) continue;
    add_new(found, member->is(Kind::kImport) ? &imported_module(*member) : member);
  }
}

/// The export sets of that name; a module's own name means the default.
bool is_exported(const Entity& module, const std::string& set, std::string_view name, bool revealed, size_t depth = 0) {
  const auto lists = [&](const std::vector<std::string>& names) {
    return std::ranges::count(names, name) + std::ranges::count(names, "*") > 0;
  };
  const auto canonical = [&](const std::string& text) { return text.empty() ? module.name() : text; };
  return depth <= module.decl->exports.size() &&
         std::ranges::any_of(module.decl->exports, [&](const ast::ExportSet& each) {
           const auto inherits = [&](const std::string& base) {
             return is_exported(module, base, name, revealed, depth + 1);
           };
           return canonical(each.name) == canonical(set) &&
                  (lists(each.reveals) || (!revealed && lists(each.provides)) ||
                   std::ranges::any_of(each.extends, inherits));
         });
}

/// Whether the import shows a member of its module. A datatype's constructors show only if it is revealed.
bool shows(const Entity& import, const Entity& module, std::string_view name, const Entity& found) {
  if (module.decl->exports.empty()) return true;
  const bool is_variant = found.is(Kind::kVariant);
  const auto lists = [&](const std::string& set) {
    return is_exported(module, set, is_variant ? found.parent->name() : name, is_variant);
  };
  const std::vector<std::string>& sets = import.decl->imported_sets;
  return sets.empty() ? lists("") : std::ranges::any_of(sets, lists);
}

using Collect = void (*)(const Entity& module, std::string_view name, Entities& found);

void collect_opened(const Entity& module, std::string_view name, Collect collect, Entities& found) {
  for (const Entity* import : module.index.imports) {
    if (!import->decl->is_opened) continue;
    const Entity& opened = imported_module(*import);
    Entities candidates;
    collect(opened, name, candidates);
    for (const Entity* each : candidates) {
      if (shows(*import, opened, name, *each)) add_new(found, each);
    }
  }
}

const Entity* submodule(const Entity& module, std::string_view name, const Entity& asking, bool is_qualified) {
  for (const Entity* member : module.members_named(name)) {
    if (member == &asking || member == asking.origin) continue;
    if (member->is(Kind::kModule)) return member;
    if (!member->is(Kind::kImport)) continue;
    // On the way outwards, an alias of the same name would only lead back here.
    if (is_qualified || member->decl->target.front() != name) return &imported_module(*member);
  }
  return nullptr;
}

}  // namespace

bool Entity::is_type() const {
  return is(Kind::kDatatype) || is(Kind::kClass) || is(Kind::kAbstractType) || is(Kind::kSynonym) || is(Kind::kNewtype);
}

bool Entity::is_field() const {
  return is(Kind::kField) || (is(Kind::kConst) && has_receiver() && parent->is(Kind::kClass) && decl->value == nullptr);
}

bool Entity::is_mutable_class() const { return is(Kind::kClass) && !members_of(Kind::kField).empty(); }

bool Entity::in_abstract_module() const {
  return decl->is_abstract || (parent != nullptr && parent->in_abstract_module());
}

void Entity::add_member(Entity& member) {
  members.push_back(&member);
  index.by_name[member.name()].push_back(&member);
  if (member.is(Kind::kDatatype)) index.datatypes.push_back(&member);
  if (member.is(Kind::kImport)) index.imports.push_back(&member);
}

std::span<Entity* const> Entity::members_named(std::string_view name) const {
  const auto found = index.by_name.find(name);
  if (found == index.by_name.end()) return {};
  return found->second;
}

const Entity* Entity::member(std::string_view name) const {
  const auto found = members_named(name);
  return found.empty() ? nullptr : found.front();
}

Entities Entity::members_of(Kind kind) const {
  Entities result;
  std::ranges::copy_if(members, std::back_inserter(result), [&](const Entity* member) { return member->is(kind); });
  return result;
}

std::string Entity::qualified_name() const {
  return parent == nullptr || parent->parent == nullptr ? name() : parent->qualified_name() + "." + name();
}

bool Entity::answers_to(std::string_view name) const {
  return ("." + qualified_name()).ends_with("." + std::string(name));
}

const Entity* find_value_in(const Entity& module, std::string_view name, At at) {
  Entities found;
  collect_values(module, name, found);
  if (found.empty()) collect_opened(module, name, collect_values, found);
  if (found.size() > 1) {
    refuse(at, std::string(name) + " is ambiguous: write " + found[0]->qualified_name() + " or " +
                   found[1]->qualified_name());
  }
  return found.empty() ? nullptr : found[0];
}

Entities find_qualifiers_in(const Entity& module, std::string_view name) {
  Entities found;
  collect_qualifiers(module, name, found);
  collect_opened(module, name, collect_qualifiers, found);
  return found;
}

const Entity* find_value(const Entity& scope, std::string_view name, At at) {
  // Seen from a module's own function, the others come before constructors.
  if (scope.is_value() && scope.parent->is(Kind::kModule)) {
    for (const Entity* sibling : scope.parent->members_named(name)) {
      if (sibling->is_value()) return sibling;
    }
  }
  const Entity* found = nullptr;
  if (scope.is(Kind::kModule)) found = find_value_in(scope, name, at);
  if (scope.is_type()) found = scope.member(name);
  return found != nullptr || scope.parent == nullptr ? found : find_value(*scope.parent, name, at);
}

Entities find_qualifiers(const Entity& scope, std::string_view name) {
  Entities found;
  for (const Entity* around = &scope; around != nullptr; around = around->parent) {
    if (!around->is(Kind::kModule)) continue;
    for (const Entity* entity : find_qualifiers_in(*around, name)) add_new(found, entity);
  }
  return found;
}

std::vector<std::string> names_around(const Entity& scope) {
  std::vector<std::string> names;
  for (const ast::Variable* parameter : scope.decl->parameters) names.push_back(parameter->name);
  for (const Entity* outer = &scope; outer != nullptr; outer = outer->parent) {
    for (const Entity* member : outer->members) {
      names.push_back(member->name());
      for (const Entity* variant : member->members_of(Entity::Kind::kVariant)) names.push_back(variant->name());
      for (size_t i = 0; member->is(Entity::Kind::kVariant) && i < member->decl->parameters.size(); ++i)
        names.push_back(member->decl->parameters[i]->name);
    }
  }
  return names;
}

const Entity& imported_module(const Entity& import) {
  thread_local Entities resolving;
  const ast::Path& path = import.decl->target;
  if (std::ranges::find(resolving, &import) != resolving.end()) refuse(import.decl->at, "this import leads to itself");
  resolving.push_back(&import);
  struct Done {
    ~Done() { resolving.pop_back(); }
  } const done;

  const Entity* module = nullptr;
  for (const Entity* written = &import; written != nullptr && module == nullptr; written = written->origin) {
    for (const Entity* around = written->parent; around != nullptr && module == nullptr; around = around->parent) {
      module = submodule(*around, path.front(), import, false);
    }
  }
  for (size_t i = 1; i < path.size() && module != nullptr; ++i) module = submodule(*module, path[i], import, true);
  if (module == nullptr && path.front() == "Std")
    refuse(import.decl->at, "this part of Dafny's standard library is not bundled; `include` a copy of " + path.back());
  if (module == nullptr) refuse(import.decl->at, "there is no module " + path.back() + "; is an `include` missing?");
  return *module;
}

}  // namespace fairway::frontend::dafny
