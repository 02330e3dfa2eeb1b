// Modules, and the declarations and definitions that they and LET consist of.
#include <utility>

#include "frontend/tla/syntax/operators.h"
#include "frontend/tla/syntax/parser.h"

namespace fairway::frontend::tla {

using Unit = Declaration::Kind;

Module* parse_module(const SourceFile& file, size_t header, Forest& forest, Workspace& workspace) {
  const std::optional<ModuleText> text = extract_module(file, header, workspace);
  if (!text) return nullptr;
  const std::optional<Tree> tree = run_grammar(*text, workspace);
  return tree ? Parser(*text, forest, workspace).parse(*tree) : nullptr;
}

Module* Parser::parse(const Tree& tree) {
  Module* result = module(tree);
  result->vocabulary = text_.vocabulary;
  result->vocabulary.fields = std::move(fields_);
  return result;
}

Module* Parser::module(const Tree& tree) {
  Module* outer = module_;
  module_ =
      forest_.add(Module{.name = std::string(text(tree[0])), .at = at(tree[0]), .is_submodule = outer != nullptr});
  for (size_t i = 1; i < tree.children.size(); ++i) {
    if (tree[i].type == "extends") {
      add_segments(tree[i], module_->extends);
    } else {
      add_unit(tree[i], module_->units);
    }
  }
  for (Declaration* unit : module_->units) unit->is_nested = false;
  return std::exchange(module_, outer);
}

void Parser::add_unit(const Tree& tree, Declarations& units) {
  if (tree.type.ends_with("_declaration")) {
    const Unit kind = tree.type == "variable_declaration"   ? Unit::kVariable
                      : tree.type == "constant_declaration" ? Unit::kConstant
                                                            : Unit::kRecursive;
    for (const Tree& each : tree.children) units.push_back(signature(kind, each));
  } else if (tree.type == "local_definition") {
    add_unit(tree[0], units);
    units.back()->is_local = true;
  } else if (tree.type == "operator_definition" || tree.type == "module_definition") {
    units.push_back(operator_definition(tree));
  } else if (tree.type == "function_definition") {
    units.push_back(function_definition(tree));
  } else if (tree.type == "instance") {
    units.push_back(instance(tree));
  } else if (tree.type == "module") {
    units.push_back(declare(Unit::kModule, tree[0]));
    units.back()->submodule = module(tree);
  } else if (tree.type == "assumption" || tree[0].type == "identifier") {  // Nothing can use a nameless theorem.
    units.push_back(statement(tree));
  }
}

Declaration* Parser::declare(Unit kind, const Tree& name) {
  return forest_.add(Declaration{
      .kind = kind, .name = canonical_name(text(name)), .at = at(name), .owner = module_, .is_nested = true});
}

/// `x`, `F(_, _)` or `_ + _`.
Declaration* Parser::signature(Unit kind, const Tree& tree) {
  if (tree.type != "operator_declaration") return declare(kind, tree);
  Declaration* result = declare(kind, tree[tree[0].type == "placeholder" ? 1 : 0]);
  for (const Tree& each : tree.children) {
    if (each.type == "placeholder") result->parameters.push_back(declare(Unit::kParameter, each));
  }
  return result;
}

Declaration* Parser::operator_definition(const Tree& tree) {
  const Tree& name = tree[tree[1].is_operator_symbol() ? 1 : 0];
  Declaration* result = declare(Unit::kDefinition, name);
  for (const Tree& each : tree.children) {
    if (&each != &name && &each != &tree.last()) result->parameters.push_back(signature(Unit::kParameter, each));
  }
  if (tree.last().type == "instance") {
    result->kind = Unit::kInstance;
    result->instance = instance(tree.last())->instance;
  } else {
    result->body = expression(tree.last());
  }
  return result;
}

Declaration* Parser::function_definition(const Tree& tree) {
  Declaration* result = declare(Unit::kDefinition, tree[0]);
  result->body = binding(ir::Op::kFunction, tree, tree.last());
  result->is_function = true;
  return result;
}

Declaration* Parser::instance(const Tree& tree) {
  Declaration* result = declare(Unit::kInstance, tree[0]);
  result->instance = forest_.add(Instance{.module_name = {std::exchange(result->name, ""), result->at}});
  for (size_t i = 1; i < tree.children.size(); ++i) {
    const Tree& name = tree[i][0];
    result->instance->substitutions.push_back({canonical_name(text(name)), at(name), expression(tree[i][1])});
  }
  return result;
}

Declaration* Parser::statement(const Tree& tree) {
  const Unit kind = tree.type == "theorem"            ? Unit::kTheorem
                    : text(tree).starts_with("AXIOM") ? Unit::kAxiom
                                                      : Unit::kAssumption;
  Declaration* result = declare(kind, tree[0]);
  if (tree[0].type != "identifier") result->name.clear();
  result->body = expression(tree.last());
  return result;
}

}  // namespace fairway::frontend::tla
