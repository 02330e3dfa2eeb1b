// Subexpression names, such as `Op(a)!2!(x)!label`. The part that they select becomes a definition whose parameters
// are those of `Op` and the variables that are bound on the way down.
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

#include "frontend/tla/names/resolver.h"

namespace fairway::frontend::tla {
namespace {

/// What `!1`, `!2` and so on select.
Nodes operands(const Node& node) {
  if (node.kind == Node::Kind::kBinding) {
    Nodes sets;
    for (const Bound& bound : node.bounds) {
      if (bound.set != nullptr && !llvm::is_contained(sets, bound.set)) sets.push_back(bound.set);
    }
    return sets;
  }
  if (node.is(ir::Op::kWeakFair) || node.is(ir::Op::kStrongFair)) return {node.args[1], node.args[0]};
  if (node.kind == Node::Kind::kExcept) return {node.args[0]};
  return node.kind == Node::Kind::kLambda ? Nodes{} : node.args;
}

Declarations bound_names(const Node& node) {
  Declarations names = node.kind == Node::Kind::kLambda ? node.declarations : Declarations{};
  for (const Bound& bound : node.bounds) llvm::append_range(names, bound.names);
  return names;
}

/// Adds the LETs that it passes to `lets`. A label within another is reached only through that one.
Node* find_label(Node& node, const std::string& name, Nodes& lets) {
  if (node.kind == Node::Kind::kLabel) return node.text == name ? &node : nullptr;
  if (node.kind == Node::Kind::kLet) lets.push_back(&node);
  Nodes parts = node.args;
  if (node.kind == Node::Kind::kBinding) llvm::append_range(parts, operands(node));
  for (Node* part : parts) {
    if (Node* found = find_label(*part, name, lets)) return found;
  }
  if (node.kind == Node::Kind::kLet) lets.pop_back();
  return nullptr;
}

}  // namespace

class Resolver::Selection {
 public:
  Selection(Resolver& resolver, Application& application) : resolver_(resolver), application_(application) {}

  void enter(const Segment& segment, const Declaration& definition) {
    if (definition.body == nullptr || !definition.is_resolved) {
      throw Fault{segment.at,
                  "! selects only from an instance or a finished definition, and " + segment.name + " is neither"};
    }
    bind(segment, definition.parameters);
    part_ = definition.body;
  }

  void follow(const Segment& selector) {
    const std::string& name = selector.name;
    if (name == ":") return;
    size_t position = 0;
    const bool is_position = name == "<<" || name == ">>" || !llvm::StringRef(name).getAsInteger(10, position);
    if (!is_position && !name.empty() && name != "@") {
      follow_name(selector);
      return;
    }
    while (part_->kind == Node::Kind::kLabel) part_ = part_->args[0];
    if (is_position) {
      follow_position(selector, name == "<<" ? 1 : name == ">>" ? operands(*part_).size() : position);
      return;
    }
    const Declarations names = bound_names(*part_);
    if (names.empty()) throw Fault{selector.at, "the expression that this selects from binds no variable"};
    bind(selector, names);
    part_ = part_->args[0];
  }

  /// The part, as a definition beside the one that it is taken from.
  Declaration* finish(const Declaration& whole, std::string name, At at) {
    if (part_->kind == Node::Kind::kLambda || part_->kind == Node::Kind::kArm) {
      throw Fault{at, "this selects a part that is not an expression; select further"};
    }
    for (const Node* let : llvm::reverse(lets_)) {
      part_ = resolver_.forest_.add(
          Node{.kind = let->kind, .at = part_->at, .args = {part_}, .declarations = let->declarations});
    }
    return resolver_.forest_.add(Declaration{.kind = Declaration::Kind::kDefinition,
                                             .name = std::move(name),
                                             .at = part_->at,
                                             .owner = whole.owner,
                                             .parameters = parameters_,
                                             .body = part_,
                                             .is_nested = whole.is_nested});
  }

 private:
  void bind(const Segment& segment, const Declarations& names) {
    resolver_.take_arguments(segment, names, application_);
    llvm::append_range(parameters_, names);
  }

  void follow_position(const Segment& selector, size_t position) {
    const Nodes parts = operands(*part_);
    if (position == 0 || position > parts.size()) {
      throw Fault{selector.at, "the expression that this selects from has " + std::to_string(parts.size()) + " parts"};
    }
    if (part_->kind == Node::Kind::kLet) lets_.push_back(part_);
    part_ = parts[position - 1];
  }

  void follow_name(const Segment& selector) {
    while (part_->kind == Node::Kind::kLabel && part_->text != selector.name) part_ = part_->args[0];
    if (part_->kind == Node::Kind::kLet) {
      for (const Declaration* definition : part_->declarations) {
        if (definition->name != selector.name || definition->kind != Declaration::Kind::kDefinition) continue;
        lets_.push_back(part_);
        enter(selector, *definition);
        return;
      }
    }
    const Node* label = find_label(*part_, selector.name, lets_);
    if (label == nullptr)
      throw Fault{selector.at, "there is no label or LET definition " + selector.name + " to select here"};
    Declarations names;
    for (const Node* parameter : llvm::drop_begin(label->args)) {
      if (parameter->kind == Node::Kind::kName) names.push_back(parameter->target.declaration);
    }
    bind(selector, names);
    part_ = label->args[0];
  }

  Resolver& resolver_;
  Application& application_;
  Node* part_ = nullptr;
  Declarations parameters_;
  Nodes lets_;
};

void Resolver::select(Node& node, size_t first_selector, Application& application) {
  const Declaration& whole = *node.target.declaration;
  Selection selection(*this, application);
  selection.enter(node.segments[first_selector - 1], whole);
  std::string name = whole.name;
  for (const Segment& selector : llvm::drop_begin(node.segments, first_selector)) {
    selection.follow(selector);
    if (!selector.name.empty()) name.append("!").append(selector.name);
  }
  Declaration* part = selection.finish(whole, name, node.at);
  node.target.declaration = part;
  node.args = application.args;
  if (part->is_nested)
    node = {.kind = Node::Kind::kLet, .at = node.at, .args = {forest_.add(node)}, .declarations = {part}};
}

}  // namespace fairway::frontend::tla
