// Expressions, except for names and bound variables.
#include <llvm/ADT/STLExtras.h>

#include "frontend/tla/lower/lowering.h"

namespace fairway::frontend::tla {

using ir::Expr;
using ir::Exprs;
using ir::Op;

const Expr* Lowering::lower(const Node& node) {
  const At at = place(node.at);
  switch (node.kind) {
    case Node::Kind::kName: {
      const Expr* special = extension(node);
      return special != nullptr ? special : reference(node.target, at, lower(node.args));
    }
    case Node::Kind::kString: return builder_.string(node.text, at);
    case Node::Kind::kBinding: return binding(node);
    case Node::Kind::kLambda: return lambda(node.declarations, *node.args[0]);
    case Node::Kind::kRecord: return record(node);
    case Node::Kind::kCase: return case_arms(node);
    case Node::Kind::kLet: return let(node, 0);
    case Node::Kind::kLabel: return lower(*node.args[0]);
    case Node::Kind::kDafny: return dafny_operator(node);
    case Node::Kind::kExcept: {
      const Expr* function = lower(*node.args[0]);
      for (const Node* each : llvm::drop_begin(node.args)) function = update(function, *each, 0);
      return function;
    }
    default: return node.is(Op::kFail) ? builder_.fail(at, node.text) : operation(node, at, lower(node.args));
  }
}

Exprs Lowering::lower(const Nodes& nodes) {
  Exprs exprs;
  for (const Node* node : nodes) exprs.push_back(lower(*node));
  return exprs;
}

const Expr* Lowering::operation(const Node& node, At at, Exprs args) {
  const auto& [op, negated, value, native] = node.operation;
  Expr expr{.op = op, .at = at, .args = std::move(args), .value = value, .native = native};
  if (op == Op::kEnabled || op == Op::kWeakFair || op == Op::kStrongFair) expr.binders = instance_variables();
  const Expr* result = builder_.make(std::move(expr));
  return negated ? builder_.make(Op::kNot, at, {result}) : result;
}

const Expr* Lowering::record(const Node& node) {
  std::vector<std::pair<Value, const Expr*>> fields;
  for (size_t i = 0; i < node.args.size(); ++i) {
    const Value key = builder_.symbols().declare_string(node.segments[i].name);
    fields.emplace_back(key, lower(*node.args[i]));
  }
  return builder_.record(node.operation.op, place(node.at), std::move(fields));
}

/// `function`, changed along the update's path from `step` on.
const Expr* Lowering::update(const Expr* function, const Node& node, size_t step) {
  const At at = place(node.at);
  const Expr* key = lower(*node.args[step]);
  const ir::Local* old = bind(node.declarations).front();
  const bool is_last = step + 2 == node.args.size();
  const Expr* value = is_last ? lower(*node.args.back()) : update(builder_.ref(old, at), node, step + 1);
  return builder_.bind(Op::kExcept, at, {old}, {function, key, value});
}

const Expr* Lowering::case_arms(const Node& node) {
  const Expr* result = builder_.fail(place(node.at), "no arm of this CASE applies; add one, or [] OTHER -> ...");
  for (const Node* arm : llvm::reverse(node.args)) {
    const Exprs parts = lower(arm->args);
    result = parts[0]->is(kTrue) ? parts[1] : builder_.make(Op::kIf, place(arm->at), {parts[0], parts[1], result});
  }
  return result;
}

/// The LET from its unit `first` on. Definitions that RECURSIVE ties together become one kDefine.
const Expr* Lowering::let(const Node& node, size_t first) {
  Declarations group;
  size_t next = first;
  for (std::set<std::string> announced; next < node.declarations.size() && (group.empty() || !announced.empty());
       ++next) {
    Declaration* unit = node.declarations[next];
    if (unit->kind == Declaration::Kind::kRecursive) announced.insert(unit->name);
    if (unit->kind != Declaration::Kind::kDefinition) continue;
    announced.erase(unit->name);
    group.push_back(unit);
  }
  if (group.empty()) return lower(*node.args[0]);

  std::vector<const ir::Local*> binders = bind(group);
  Exprs args;
  for (const Declaration* each : group)
    args.push_back(each->arity() == 0 ? lower(*each->body) : lambda(each->parameters, *each->body));
  args.push_back(let(node, next));
  const bool is_plain = group.size() == 1 && group[0]->arity() == 0 && !group[0]->is_recursive;
  return builder_.bind(is_plain ? Op::kLet : Op::kDefine, place(node.at), std::move(binders), std::move(args));
}

const Expr* Lowering::lambda(const Declarations& parameters, const Node& body) {
  return in_scope_of(parameters, [&] {
    std::vector<const ir::Local*> binders = bind(parameters);
    return builder_.bind(Op::kLambda, place(body.at), std::move(binders), {lower(body)});
  });
}

}  // namespace fairway::frontend::tla
