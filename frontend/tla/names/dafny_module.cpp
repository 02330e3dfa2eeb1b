#include "frontend/tla/names/dafny_module.h"

#include "frontend/dafny/library.h"

namespace fairway::frontend::tla {
namespace {

using Unit = Declaration::Kind;

class Importer {
 public:
  Importer(Module& root, Forest& forest) : root_(root), forest_(forest) {}

  void add(Module& module, const std::vector<dafny::Export>& exports) {
    module.contents.modules.insert(&module);
    for (const dafny::Export& each : exports) {
      if (each.needs_value) add_constant(each);
      if (each.entity == nullptr && each.members.empty()) continue;
      module.contents.names.try_emplace(
          each.name, Contents::Entry{{{}, each.entity != nullptr ? definition(module, each) : instance(module, each)}});
    }
  }

 private:
  Declaration* declaration(Unit kind, const Module& owner, const dafny::Export& exported) {
    Declaration* result = forest_.add(
        Declaration{.kind = kind, .name = exported.name, .at = exported.at, .owner = &owner, .is_resolved = true});
    for (size_t i = 1; i <= exported.arity; ++i) {
      result->parameters.push_back(forest_.add(
          Declaration{.name = "argument" + std::to_string(i), .at = exported.at, .owner = &owner, .is_nested = true}));
    }
    return result;
  }

  /// Those of the same name in several Dafny modules are one constant.
  void add_constant(const dafny::Export& exported) {
    const auto known = root_.contents.names.find(exported.name);
    if (known == root_.contents.names.end()) {
      root_.contents.parameters.push_back(declaration(Unit::kConstant, root_, exported));
      root_.contents.names[exported.name] = {{{}, root_.contents.parameters.back()}};
    }
    Declaration* constant = root_.contents.names[exported.name].target.declaration;
    if (constant->kind == Unit::kConstant && constant->arity() == exported.arity)
      root_.dafny_constants[exported.entity] = constant;
  }

  Declaration* definition(const Module& owner, const dafny::Export& exported) {
    Declaration* result = declaration(Unit::kDefinition, owner, exported);
    result->body = forest_.add(
        Node{.kind = Node::Kind::kDafny, .at = exported.at, .dafny_module = &root_, .dafny_entity = exported.entity});
    for (Declaration* parameter : result->parameters) {
      result->body->args.push_back(
          forest_.add(Node{.kind = Node::Kind::kName, .at = exported.at, .target = {{}, parameter}}));
    }
    return result;
  }

  Declaration* instance(const Module& owner, const dafny::Export& exported) {
    Module* inner = forest_.add(Module{.name = exported.name, .at = exported.at});
    add(*inner, exported.members);
    Declaration* result = declaration(Unit::kInstance, owner, exported);
    result->instance = forest_.add(Instance{.module_name = {exported.name, exported.at}, .module = inner});
    return result;
  }

  Module& root_;
  Forest& forest_;
};

}  // namespace

const Module* dafny_module(const SourceFile& file, const std::string& name, Forest& forest, Workspace& workspace) {
  Module* module = forest.add(Module{.name = name, .at = workspace.sources.locate(file, 0, 1)});
  module->dafny = dafny::read_library(file, workspace);
  if (module->dafny == nullptr) return nullptr;
  Importer(*module, forest).add(*module, dafny::exports_of(*module->dafny));
  return module;
}

}  // namespace fairway::frontend::tla
