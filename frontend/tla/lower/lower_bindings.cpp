// Quantifiers, CHOOSE and the constructors of sets and functions, as loops of the IR, which have one binder each.
#include <llvm/ADT/STLExtras.h>

#include "frontend/tla/lower/lowering.h"

namespace fairway::frontend::tla {

using ir::Expr;
using ir::Op;

const Expr* Lowering::binding(const Node& node) {
  if (node.bounds.front().set == nullptr) return unbounded(node);
  Declarations names;
  for (const Bound& bound : node.bounds) llvm::append_range(names, bound.names);
  return in_scope_of(names, [&] {
    return node.operation.op == Op::kFunction && node.bounds.size() > 1 ? function_of_several(node) : loops(node, 0);
  });
}

const Expr* Lowering::unbounded(const Node& node) {
  const At at = place(node.at);
  if (node.operation.op == Op::kFail) {
    return builder_.fail(
        at, "\\EE and \\AA cannot be checked; give the hidden variables their values with INSTANCE ... WITH");
  }
  const std::string& variable = node.bounds.front().names.front()->name;
  std::string message = "no set bounds " + variable + ", so its values cannot be tried; write " + variable + " \\in S";
  if (node.operation.op == Op::kPick && frame_.definition->body == &node && frame_.definition->arity() == 0) {
    const std::string& name = frame_.definition->name;
    const std::string module =
        frame_.context == &outermost() ? "" : std::string("[").append(frame_.definition->owner->name) + "] ";
    message +=
        ", or make it a model value by adding CONSTANT " + name + " = " + module + name + " to the configuration";
  }
  return builder_.fail(at, message);
}

const Expr* Lowering::loops(const Node& node, size_t first) {
  if (first == node.bounds.size()) return lower(*node.args[0]);
  const At at = place(node.at);
  const Bound& bound = node.bounds[first];
  const Expr* set = lower(*bound.set);
  const ir::Local* element = bind(bound);
  const Expr* loop =
      builder_.bind(node.operation.op, at, {element}, {set, unpacked(bound, element, loops(node, first + 1))});
  const bool is_set_of_sets = node.operation.op == Op::kImage && first + 1 < node.bounds.size();
  return is_set_of_sets ? builder_.make(Op::kBigUnion, at, {loop}) : loop;
}

const Expr* Lowering::function_of_several(const Node& node) {
  const At at = place(node.at);
  ir::Exprs sets;
  std::vector<const ir::Local*> elements;
  for (const Bound& bound : node.bounds) {
    sets.push_back(lower(*bound.set));
    elements.push_back(bind(bound));
  }
  const ir::Local* key = builder_.local("key", at);
  const Expr* body = lower(*node.args[0]);
  for (size_t i = elements.size(); i-- > 0;) {
    body = builder_.let(elements[i], component(builder_.ref(key), i), unpacked(node.bounds[i], elements[i], body));
  }
  return builder_.bind(Op::kFunction, at, {key}, {builder_.make(Op::kProduct, at, std::move(sets)), body});
}

/// The local that takes the elements of the bound's set.
const ir::Local* Lowering::bind(const Bound& bound) {
  const std::vector<const ir::Local*> locals = bind(bound.names);
  return bound.is_tuple ? builder_.local("tuple", locals.front()->at) : locals.front();
}

/// `body`, within definitions for the names of a tuple.
const Expr* Lowering::unpacked(const Bound& bound, const ir::Local* element, const Expr* body) {
  if (!bound.is_tuple) return body;
  const size_t size = bound.names.size();
  const Expr* tuple = builder_.ref(element);
  if (!bound.set->is(Op::kProduct) || bound.set->args.size() != size) {
    tuple = builder_.native("tuple_of_size", element->at, {tuple, builder_.integer(static_cast<int64_t>(size))});
  }
  for (size_t i = size; i-- > 0;) body = builder_.let(frame_.locals[bound.names[i]], component(tuple, i), body);
  return body;
}

const Expr* Lowering::component(const Expr* tuple, size_t index) {
  return builder_.make(Op::kApply, tuple->at, {tuple, builder_.integer(static_cast<int64_t>(index) + 1, tuple->at)});
}

}  // namespace fairway::frontend::tla
