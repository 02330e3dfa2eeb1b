#include <llvm/ADT/STLExtras.h>
#include <llvm/Support/Path.h>

#include "frontend/mapping/map_file.h"
#include "frontend/tla/lower/claims.h"

namespace fairway::frontend {
namespace {

using namespace tla;

bool is_kind(const Module& module, const std::string& name, Declaration::Kind kind) {
  const std::optional<Target> found = find_configured(module, name);
  return found && found->declaration->kind == kind;
}

/// The lines of A's configuration that bear on the map, and those of B's for the constants that are still open.
config::Config constants_for(const Module& root, const Modules& modules, const config::Config& of_a,
                             const config::Config& of_b) {
  config::Config config;
  config.types = of_a.types;
  config.max_size = of_a.max_size;
  for (const config::Constant& line : of_a.constants) {
    const Module* module = line.module ? modules.loaded(line.module->text) : &root;
    const bool is_of_map = module != nullptr && find_configured(*module, line.name.text);
    // `Nat <- Small` bounds A, and need not bound a map that lacks Small.
    const bool can_apply = !line.replacement || find_configured(root, line.replacement->text) ||
                           is_kind(root, line.name.text, Declaration::Kind::kConstant);
    if (is_of_map && can_apply) config.constants.push_back(line);
  }
  for (const config::Constant& line : of_b.constants) {
    const auto has_name = [&](const config::Constant& other) { return other.name.text == line.name.text; };
    if (is_kind(root, line.name.text, Declaration::Kind::kConstant) && llvm::none_of(of_a.constants, has_name)) {
      config.constants.push_back(line);
    }
  }
  return config;
}

Request request_for(const std::string& path, const Request& a, const Request& b) {
  Request request{path, "", {llvm::sys::path::parent_path(a.model).str(), llvm::sys::path::parent_path(b.model).str()}};
  llvm::append_range(request.include_folders, a.include_folders);
  return request;
}

}  // namespace

std::optional<MapFile> read_tla_map(const std::string& path, const LoadedModel& a, const LoadedModel& b,
                                    Workspace& workspace) {
  ir::Diagnostics& diagnostics = workspace.diagnostics;
  const Request request = request_for(path, a.request, b.request);
  Forest forest;
  Modules modules(request, forest, workspace);
  const Module* root = modules.load_root();
  if (root == nullptr) return std::nullopt;
  Levels levels(diagnostics);
  for (const Module* module : modules.all()) {
    if (!module->is_bundled) levels.check(*module);
  }
  if (diagnostics.has_errors()) return std::nullopt;

  const config::Config config =
      constants_for(*root, modules, config_of(a.request, workspace), config_of(b.request, workspace));
  const Overrides overrides(config, *root, modules, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  Lowering lowering(*root, config, overrides, workspace);
  Claims claims(*root, overrides, lowering, levels, diagnostics);

  MapFile map{lowering.variables(), {}, llvm::all_of(modules.all(), [](const Module* each) { return !each->dafny; })};
  for (const ir::Local* variable : b.spec.variables) {
    const ir::Expr*& definition = map.definitions.emplace_back();
    for (const std::string& name : {kPrefixOfB + variable->name, variable->name}) {
      const std::optional<Target> found = find_configured(*root, name);
      if (!found || found->declaration->kind == Declaration::Kind::kVariable) continue;
      definition = claims.formula(config::Name{name, found->declaration->at}, "a map", Level::kState);
      break;
    }
  }
  return map;
}

}  // namespace fairway::frontend
