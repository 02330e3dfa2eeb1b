// Expressions, except for chains of operator symbols.
#include <llvm/ADT/StringMap.h>

#include "frontend/escapes.h"
#include "frontend/tla/syntax/operators.h"
#include "frontend/tla/syntax/parser.h"

namespace fairway::frontend::tla {

using ir::Op;

Node* Parser::expression(const Tree& tree) {
  static const llvm::StringMap<Op> operations = {
      {"conj_list", Op::kAnd},
      {"disj_list", Op::kOr},
      {"finite_set_literal", Op::kSet},
      {"tuple_literal", Op::kTuple},
      {"set_of_functions", Op::kFunctionSet},
      {"if_then_else", Op::kIf},
      {"step_expr_or_stutter", Op::kSquare},
      {"step_expr_no_stutter", Op::kAngle},
  };
  static const llvm::StringMap<Node* (Parser::*)(const Tree&)> forms = {
      {"boolean", &Parser::boolean},
      {"string", &Parser::string},
      {"bound_prefix_op", &Parser::operator_chain},
      {"bound_infix_op", &Parser::operator_chain},
      {"bound_postfix_op", &Parser::operator_chain},
      {"function_evaluation", &Parser::operator_chain},
      {"record_value", &Parser::operator_chain},
      {"bounded_quantification", &Parser::quantifier},
      {"unbounded_quantification", &Parser::quantifier},
      {"choose", &Parser::choose},
      {"record_literal", &Parser::record},
      {"set_of_records", &Parser::record},
      {"except", &Parser::except},
      {"case", &Parser::case_arms},
      {"let_in", &Parser::let},
      {"lambda", &Parser::lambda},
      {"label", &Parser::label},
  };
  const std::string_view type = tree.type;
  if (const auto op = operations.find(type); op != operations.end())
    return operation(op->second, tree, expressions(tree));
  if (const auto form = forms.find(type); form != forms.end()) return (this->*form->second)(tree);
  if (type == "parentheses" || type == "conj_item" || type == "disj_item") return expression(tree[0]);
  if (type.ends_with("_number")) return number(tree);
  if (type == "set_filter") return binding(Op::kFilter, tree, tree.last());
  if (type == "set_map") return binding(Op::kImage, tree, tree[0]);
  if (type == "function_literal") return binding(Op::kFunction, tree, tree.last());
  if (type == "assume_prove") return failure(tree, "ASSUME ... PROVE has no value; state it as a formula");
  if (type != "fairness") return name(tree);
  return operation(text(tree).starts_with("WF") ? Op::kWeakFair : Op::kStrongFair, tree,
                   {expression(tree[1]), expression(tree[0])});
}

Nodes Parser::expressions(const Tree& tree, size_t first) {
  Nodes nodes;
  for (size_t i = first; i < tree.children.size(); ++i) nodes.push_back(expression(tree[i]));
  return nodes;
}

Node* Parser::operation(Op op, const Tree& tree, Nodes args) {
  return forest_.add(Node{.at = at(tree), .args = std::move(args), .operation = {op}});
}

Node* Parser::failure(const Tree& tree, std::string message) {
  return forest_.add(Node{.at = at(tree), .text = std::move(message)});
}

Node* Parser::truth(const Tree& tree, bool value) {
  return forest_.add(Node{.at = at(tree), .operation = {.op = Op::kLiteral, .value = Value::boolean(value)}});
}

Node* Parser::boolean(const Tree& tree) { return truth(tree, text(tree) == "TRUE"); }

Node* Parser::number(const Tree& tree) {
  if (tree.type == "real_number") return failure(tree, "real numbers cannot be evaluated; scale the model to integers");
  const unsigned radix = tree.type == "binary_number"  ? 2
                         : tree.type == "octal_number" ? 8
                         : tree.type == "hex_number"   ? 16
                                                       : 10;
  int64_t value = 0;
  if (llvm::StringRef(text(tree).substr(radix == 10 ? 0 : 2)).getAsInteger(radix, value) || !Value::fits(value)) {
    return failure(tree, "this number is too large; integers lie between -2^61 and 2^61 - 1");
  }
  return forest_.add(Node{.at = at(tree), .operation = {.op = Op::kLiteral, .value = Value::integer(value)}});
}

Node* Parser::string(const Tree& tree) {
  const std::string_view written = text(tree).substr(1, text(tree).size() - 2);
  return forest_.add(Node{.kind = Node::Kind::kString, .at = at(tree), .text = unescaped(written)});
}

Node* Parser::field(const Tree& tree) {
  return forest_.add(Node{.kind = Node::Kind::kString, .at = at(tree), .text = fields_.emplace_back(text(tree))});
}

/// What stands in `f[...]`: several keys are a tuple.
Node* Parser::key(const Tree& tree, size_t first) {
  Nodes keys = expressions(tree, first);
  return keys.size() == 1 ? keys[0] : operation(Op::kTuple, tree, std::move(keys));
}

Node* Parser::name(const Tree& tree) {
  Node node{.kind = Node::Kind::kName, .at = at(tree)};
  add_segments(tree, node.segments);
  return forest_.add(std::move(node));
}

void Parser::add_segments(const Tree& tree, std::vector<Segment>& segments) {
  const std::string_view type = tree.type;
  if (type == "bound_op" || type == "bound_nonfix_op") {
    segments.push_back({canonical_name(text(tree[0])), at(tree[0]), expressions(tree, 1)});
  } else if (type == "operator_args") {
    segments.push_back({"", at(tree), expressions(tree)});
  } else if (type == "subexpr_tree_nav" && tree.children.empty()) {
    const std::string_view bracket = text(tree);
    segments.push_back({bracket == ">>" || bracket == "⟩" || bracket == "〉" ? ">>" : "<<", at(tree)});
  } else if (type == "prefixed_op" || type == "extends" || type.starts_with("subexpr")) {
    for (const Tree& child : tree.children) add_segments(child, segments);
  } else {
    segments.push_back({canonical_name(text(tree)), at(tree)});
  }
}

Node* Parser::binding(Op op, const Tree& tree, const Tree& body) {
  Node node{.kind = Node::Kind::kBinding, .at = at(tree), .args = {expression(body)}, .operation = {op}};
  for (const Tree& child : tree.children) {
    if (child.type == "quantifier_bound") add_bounds(child, node.bounds);
  }
  return forest_.add(std::move(node));
}

void Parser::add_bounds(const Tree& tree, std::vector<Bound>& bounds) {
  Node* set = expression(tree.last());
  for (size_t i = 0; i + 1 < tree.children.size(); ++i) bounds.push_back(bound(tree[i], set));
}

Bound Parser::bound(const Tree& names, Node* set) {
  if (names.type == "identifier") return {{declare(Declaration::Kind::kParameter, names)}, false, set};
  Bound result{{}, true, set};
  for (const Tree& each : names.children) result.names.push_back(declare(Declaration::Kind::kParameter, each));
  return result;
}

Node* Parser::quantifier(const Tree& tree) {
  const Op op = tree[0].type == "forall" ? Op::kForall : tree[0].type == "exists" ? Op::kExists : Op::kFail;
  Node* node = binding(op, tree, tree.last());
  for (const Tree& child : tree.children) {
    if (child.type == "identifier") node->bounds.push_back(bound(child, nullptr));
  }
  return node;
}

Node* Parser::choose(const Tree& tree) {
  Node* node = binding(Op::kPick, tree, tree.last());
  node->bounds = {bound(tree[0], tree.children.size() == 3 ? expression(tree[1]) : nullptr)};
  return node;
}

Node* Parser::record(const Tree& tree) {
  const Op op = tree.type == "record_literal" ? Op::kRecord : Op::kRecordSet;
  Node node{.kind = Node::Kind::kRecord, .at = at(tree), .operation = {op}};
  for (size_t i = 0; i < tree.children.size(); i += 2) {
    const Node* name = field(tree[i]);
    node.segments.push_back({name->text, name->at});
    node.args.push_back(expression(tree[i + 1]));
  }
  return forest_.add(std::move(node));
}

Node* Parser::except(const Tree& tree) {
  Node node{.kind = Node::Kind::kExcept, .at = at(tree), .args = {expression(tree[0])}};
  for (size_t i = 1; i < tree.children.size(); ++i) {
    Node update{.kind = Node::Kind::kUpdate, .at = at(tree[i])};
    for (const Tree& step : tree[i][0].children) {
      update.args.push_back(step.type == "except_update_record_field" ? field(step[0]) : key(step, 0));
    }
    update.args.push_back(expression(tree[i].last()));
    update.declarations = {declare(Declaration::Kind::kParameter, tree[i][0])};
    update.declarations[0]->name = std::string("@");
    node.args.push_back(forest_.add(std::move(update)));
  }
  return forest_.add(std::move(node));
}

Node* Parser::case_arms(const Tree& tree) {
  Node node{.kind = Node::Kind::kCase, .at = at(tree)};
  for (const Tree& arm : tree.children) {
    Node* condition = arm.type == "other_arm" ? truth(arm, true) : expression(arm[0]);
    node.args.push_back(
        forest_.add(Node{.kind = Node::Kind::kArm, .at = at(arm), .args = {condition, expression(arm.last())}}));
  }
  return forest_.add(std::move(node));
}

Node* Parser::let(const Tree& tree) {
  Node node{.kind = Node::Kind::kLet, .at = at(tree)};
  for (size_t i = 0; i + 1 < tree.children.size(); ++i) add_unit(tree[i], node.declarations);
  node.args = {expression(tree.last())};
  return forest_.add(std::move(node));
}

Node* Parser::lambda(const Tree& tree) {
  Node node{.kind = Node::Kind::kLambda, .at = at(tree), .args = {expression(tree.last())}};
  for (size_t i = 0; i + 1 < tree.children.size(); ++i) {
    node.declarations.push_back(declare(Declaration::Kind::kParameter, tree[i]));
  }
  return forest_.add(std::move(node));
}

Node* Parser::label(const Tree& tree) {
  Node node{.kind = Node::Kind::kLabel,
            .at = at(tree),
            .args = {expression(tree.last())},
            .text = std::string(text(tree[0]))};
  for (size_t i = 1; i + 1 < tree.children.size(); ++i) node.args.push_back(name(tree[i]));
  return forest_.add(std::move(node));
}

}  // namespace fairway::frontend::tla
