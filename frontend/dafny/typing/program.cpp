// Builds the entities of a program from its files.
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

#include <algorithm>

#include "frontend/dafny/refusal.h"
#include "frontend/dafny/syntax/parse.h"
#include "frontend/dafny/typing/entities.h"

namespace fairway::frontend::dafny {
namespace {

using Kind = Entity::Kind;

struct BundledModule {
  const char* file;  ///< Its qualified name, and `.dfy`.
  std::string_view text;
};

constexpr BundledModule kStandardLibrary[] = {
#include "dafny_modules.inc"
};

/// One spelling for all the ways to a file.
std::string identity(const std::string& path) {
  llvm::SmallString<128> result;
  if (llvm::sys::fs::real_path(path, result)) {
    result = path;
    llvm::sys::path::remove_dots(result, true);
  }
  return std::string(result);
}

std::string beside(const std::string& including, std::string included) {
  std::ranges::replace(included, '\\', '/');
  if (llvm::sys::path::is_absolute(included)) return included;
  llvm::SmallString<128> path(llvm::sys::path::parent_path(including));
  llvm::sys::path::append(path, included);
  llvm::SmallString<128> shorter(path);
  llvm::sys::path::remove_dots(shorter, true);
  // `..` after a link does not lead back.
  return std::string(identity(std::string(shorter)) == identity(std::string(path)) ? shorter : path);
}

Entity* same_named(Entity& parent, const ast::Decl& decl) {
  const auto found = std::ranges::find_if(parent.members, [&](const Entity* member) {
    return member->name() == decl.name && member->is(Kind::kImport) == (decl.kind == Kind::kImport);
  });
  return found == parent.members.end() ? nullptr : *found;
}

/// A refining declaration keeps the specification of the one it refines, and whatever else it leaves out.
ast::Decl combined(ast::Decl own, const ast::Decl& base) {
  own.is_opened = own.is_opened || base.is_opened;
  if (own.is_opened || own.kind != base.kind) return own;
  if (base.syntax_error_at != nullptr) return base;
  own.exports.insert(own.exports.end(), base.exports.begin(), base.exports.end());
  own.reads.insert(own.reads.begin(), base.reads.begin(), base.reads.end());
  own.preconditions.insert(own.preconditions.begin(), base.preconditions.begin(), base.preconditions.end());
  own.postconditions.insert(own.postconditions.begin(), base.postconditions.begin(), base.postconditions.end());
  own.modifies.insert(own.modifies.begin(), base.modifies.begin(), base.modifies.end());
  if (own.type_parameters.empty()) own.type_parameters = base.type_parameters;
  if (own.parameters.empty()) own.parameters = base.parameters;
  if (own.results.empty()) own.results = base.results;
  if (own.type == nullptr) own.type = base.type;
  if (own.value == nullptr) own.value = base.value;
  if (own.body == nullptr) own.body = base.body;
  return own;
}

}  // namespace

Program::Program(const SourceFile& file, Sources& sources) {
  entities_.push_back({arena_.add(ast::Decl{}), nullptr});
  read(file, sources, 0);
  add_standard_library(sources);
  apply_refinements(entities_.front());
}

const Entity& Program::add(ast::Decl decl, const Entity& parent) {
  Entity& entity = entities_.emplace_back(Entity{arena_.add(std::move(decl)), &parent});
  std::ranges::find_if(entities_, [&](const Entity& each) { return &each == &parent; })->add_member(entity);
  return entity;
}

std::vector<std::string> Program::names() const {
  std::vector<std::string> all;
  for (const Entity& entity : entities_) {
    if (entity.parent != nullptr) all.insert(all.end(), {entity.name(), entity.qualified_name()});
  }
  return all;
}

void Program::read(const SourceFile& file, Sources& sources, size_t depth) {
  files_read_.insert(identity(file.path));
  const ast::File parsed = parse(file, sources, arena_);
  for (const ast::Include& include : parsed.includes) {
    const std::string path = beside(file.path, include.path);
    if (files_read_.contains(identity(path))) continue;
    if (depth >= kDeepestInclusion)
      refuse(include.at,
             "files include each other more than " + std::to_string(kDeepestInclusion) + " deep; merge some of them");
    std::string problem;
    const SourceFile* included = sources.read(path, problem);
    if (included == nullptr) refuse(include.at, problem);
    read(*included, sources, depth + 1);
  }
  for (const ast::Decl* decl : parsed.declarations) declare(*decl, entities_.front());
}

/// The bundled modules are abstract, which keeps their names out of guesses and ambiguities. A model's own copy wins.
void Program::add_standard_library(Sources& sources) {
  const auto names_it = [](const Entity& entity) {
    return !entity.decl->target.empty() && entity.decl->target.front() == "Std";
  };
  if (std::ranges::none_of(entities_, names_it)) return;
  for (const BundledModule& module : kStandardLibrary) {
    const Entity* own = &root();
    const llvm::StringRef name = llvm::sys::path::stem(module.file);
    for (const llvm::StringRef part : llvm::split(name, '.')) own = own == nullptr ? nullptr : own->member(part);
    if (own == nullptr) read(*sources.add(std::string("<bundled>/") + module.file, module.text), sources, 0);
  }
}

void Program::warn_of_syntax_errors(ir::Diagnostics& diagnostics) const {
  for (const Entity& entity : entities_) {
    const At at = entity.decl->syntax_error_at;
    const auto blames_it = [&](const ir::Diagnostic& said) { return said.at == at; };
    if (at != nullptr && std::ranges::none_of(diagnostics.all(), blames_it))
      diagnostics.warning(at, entity.decl->syntax_error + "; " + entity.name() + " is left out");
  }
}

void Program::declare(const ast::Decl& decl, Entity& parent) {
  Entity* entity = decl.kind == Kind::kImport ? nullptr : same_named(parent, decl);
  // `module A.B` and `module A.C` both add to A.
  if (entity != nullptr && entity->is(Kind::kModule) && decl.kind == Kind::kModule) {
    if (!decl.target.empty() || !decl.exports.empty()) entity->decl = &decl;
  } else if (entity != nullptr && entity->is_value() == Entity{&decl, &parent}.is_value()) {
    const At first = entity->decl->at;
    refuse(decl.at, decl.name + " is already declared at " + first->file + ":" + std::to_string(first->line));
  } else {
    entity = &entities_.emplace_back(Entity{&decl, &parent});
    parent.add_member(*entity);
  }
  for (const ast::Decl* member : decl.members) declare(*member, *entity);
}

void Program::apply_refinements(Entity& module) {
  if (refined_.contains(&module)) return;
  if (!refining_.insert(&module).second) refuse(module.decl->at, "the module " + module.name() + " refines itself");
  for (Entity* member : module.members) {
    if (member->is(Kind::kModule)) apply_refinements(*member);
  }
  if (!module.decl->target.empty()) {
    const Entity* target = &imported_module(module);
    Entity& base = *std::ranges::find_if(entities_, [&](const Entity& entity) { return &entity == target; });
    apply_refinements(base);
    inherit(base, module);
  }
  refined_.insert(&module);
}

void Program::inherit(const Entity& base, Entity& heir) {
  std::vector<Entity*> members;
  for (const Entity* inherited : base.members) {
    Entity* member = same_named(heir, *inherited->decl);
    if (member == nullptr) {
      member = &entities_.emplace_back(Entity{inherited->decl, &heir, inherited});
    } else {
      member->decl = arena_.add(combined(*member->decl, *inherited->decl));
      std::erase(heir.members, member);
    }
    inherit(*inherited, *member);
    refined_.insert(member);
    members.push_back(member);
  }
  members.insert(members.end(), heir.members.begin(), heir.members.end());
  heir.members.clear();
  heir.index = {};
  for (Entity* member : members) heir.add_member(*member);
}

}  // namespace fairway::frontend::dafny
