// From the grammar's tree to the syntax of ast.h.
#pragma once

#include "frontend/tla/syntax/grammar.h"

namespace fairway::frontend::tla {

/// The module whose header starts at that offset. Null if it has syntax errors, which are reported.
Module* parse_module(const SourceFile& file, size_t header, Forest& forest, Workspace& workspace);

class Parser {
 public:
  Parser(const ModuleText& text, Forest& forest, Workspace& workspace)
      : text_(text), forest_(forest), workspace_(workspace) {}

  Module* parse(const Tree& tree);

 private:
  // parse_units.cpp
  Module* module(const Tree& tree);
  void add_unit(const Tree& tree, Declarations& units);
  Declaration* declare(Declaration::Kind kind, const Tree& name);
  Declaration* signature(Declaration::Kind kind, const Tree& tree);
  Declaration* operator_definition(const Tree& tree);
  Declaration* function_definition(const Tree& tree);
  Declaration* instance(const Tree& tree);
  Declaration* statement(const Tree& tree);

  // parse_expressions.cpp
  Node* expression(const Tree& tree);
  Nodes expressions(const Tree& tree, size_t first = 0);
  Node* operation(ir::Op op, const Tree& tree, Nodes args);
  Node* failure(const Tree& tree, std::string message);
  Node* truth(const Tree& tree, bool value);
  Node* boolean(const Tree& tree);
  Node* number(const Tree& tree);
  Node* string(const Tree& tree);
  Node* field(const Tree& tree);
  Node* key(const Tree& tree, size_t first);
  Node* name(const Tree& tree);
  void add_segments(const Tree& tree, std::vector<Segment>& segments);
  Node* binding(ir::Op op, const Tree& tree, const Tree& body);
  void add_bounds(const Tree& tree, std::vector<Bound>& bounds);
  Bound bound(const Tree& names, Node* set);
  Node* quantifier(const Tree& tree);
  Node* choose(const Tree& tree);
  Node* record(const Tree& tree);
  Node* except(const Tree& tree);
  Node* case_arms(const Tree& tree);
  Node* let(const Tree& tree);
  Node* lambda(const Tree& tree);
  Node* label(const Tree& tree);

  // parse_operators.cpp
  class Chain;
  Node* operator_chain(const Tree& tree);
  void flatten(const Tree& tree, Chain& chain);

  std::string_view text(const Tree& tree) const {
    const size_t begin = text_.origins[tree.begin];
    return text_.file->text.substr(begin, text_.origins[tree.end - 1] + 1 - begin);
  }
  At at(const Tree& tree) const { return text_.locate(workspace_.sources, tree.begin, tree.end); }

  const ModuleText& text_;
  Forest& forest_;
  Workspace& workspace_;
  Module* module_ = nullptr;
  std::vector<std::string> fields_;
};

}  // namespace fairway::frontend::tla
