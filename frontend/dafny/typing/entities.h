// The declarations of a program in their modules, with includes read and refinements applied, and the lookup of names.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <span>
#include <string_view>

#include "frontend/dafny/syntax/ast.h"
#include "frontend/sources.h"
#include "ir/diagnostics.h"

namespace fairway::frontend::dafny {

/// A declaration in its place. A module that refines another has entities of its own for what it inherits.
struct Entity {
  using Kind = ast::Decl::Kind;

  const ast::Decl* decl;
  const Entity* parent;            ///< Null for the outermost module.
  const Entity* origin = nullptr;  ///< What it is inherited from.
  std::vector<Entity*> members = {};

  /// Of `members`, so that a look-up takes no longer in a large module.
  struct Index {
    std::map<std::string, std::vector<Entity*>, std::less<>> by_name;
    std::vector<const Entity*> datatypes;
    std::vector<const Entity*> imports;
  };
  Index index = {};

  void add_member(Entity& member);
  std::span<Entity* const> members_named(std::string_view name) const;

  const std::string& name() const { return decl->name; }
  bool is(Kind kind) const { return decl->kind == kind; }
  bool is_type() const;
  /// Something that an expression or a statement can use.
  bool is_value() const { return !is_type() && !is(Kind::kModule) && !is(Kind::kImport); }
  /// The type that it is a member of, or null.
  const Entity* owner() const { return parent != nullptr && parent->is_type() ? parent : nullptr; }
  bool has_receiver() const { return owner() != nullptr && !decl->is_static && !is(Kind::kVariant); }
  /// Stored in each object of a class.
  bool is_field() const;
  bool is_mutable_class() const;
  bool in_abstract_module() const;

  const Entity* member(std::string_view name) const;
  std::vector<const Entity*> members_of(Kind kind) const;
  std::string qualified_name() const;
  /// Whether its qualified name is `name`, or ends with a dot and `name`.
  bool answers_to(std::string_view name) const;
};

using Entities = std::vector<const Entity*>;

/// What `name` means in `scope`, which is a module or a declaration in one. Null if nothing; refuses an ambiguous name.
const Entity* find_value(const Entity& scope, std::string_view name, At at);
/// The modules and types that `name` may mean there, the nearest first.
Entities find_qualifiers(const Entity& scope, std::string_view name);
/// The same, after `module` and a dot.
const Entity* find_value_in(const Entity& module, std::string_view name, At at);
Entities find_qualifiers_in(const Entity& module, std::string_view name);
/// Of what is declared in the scope and around it, for a suggestion.
std::vector<std::string> names_around(const Entity& scope);
/// The module that an import names.
const Entity& imported_module(const Entity& import);

class Program {
 public:
  /// Reads the file and all that it includes.
  Program(const SourceFile& file, Sources& sources);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  const Entity& root() const { return entities_.front(); }
  const std::deque<Entity>& entities() const { return entities_; }
  ast::Arena& arena() { return arena_; }
  /// A declaration that is in none of the files.
  const Entity& add(ast::Decl decl, const Entity& parent);
  /// Of all entities, plain and qualified, for a suggestion.
  std::vector<std::string> names() const;
  /// Of the syntax errors in single declarations, which the model has not reached if it is not refused.
  void warn_of_syntax_errors(ir::Diagnostics& diagnostics) const;

 private:
  void read(const SourceFile& file, Sources& sources, size_t depth);
  void add_standard_library(Sources& sources);
  void declare(const ast::Decl& decl, Entity& parent);
  void apply_refinements(Entity& module);
  void inherit(const Entity& base, Entity& heir);

  ast::Arena arena_;
  std::deque<Entity> entities_;
  std::set<std::string> files_read_;
  std::set<const Entity*> refining_;
  std::set<const Entity*> refined_;
};

}  // namespace fairway::frontend::dafny
