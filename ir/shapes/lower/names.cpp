// Locals and calls. A function is copied for the shapes of its arguments, and for constants, within a budget.
#include <algorithm>
#include <utility>

#include "ir/primitives.h"
#include "ir/shapes/lower/lowering.h"

namespace fairway::ir::shapes {
namespace {

constexpr uint32_t kNodesForCopies = 400;
constexpr uint32_t kNodesInAll = 20'000;
constexpr uint32_t kFewestCopies = 2;

bool is_known(Word word) { return word != kNothing.word(); }

}  // namespace

Coded Lowering::in_scope(const Local* local, Coded value, const Body& body) {
  Box box;
  const bool needs_box = value.shape != nullptr && value.box == nullptr;
  if (needs_box) value.box = &box;
  const auto outer = scope_.extract(local);
  scope_.emplace(local, value);
  Coded result = body();
  scope_.erase(local);
  if (outer) scope_.emplace(local, outer.mapped());

  if (result.box == &box) result.box = nullptr;
  if (box.local != nullptr)
    result.code = costs_.let(box.local, codec_.plain({value.code, value.shape}), result.code, false);
  return result;
}

Coded Lowering::with_local(const Local* local, Coded value, bool eager, const Body& body) {
  const Cost cost = costs_.of(value.code);
  if (value.code->is_literal() || (value.code->op == Op::kRef && (!cost.fails || !eager)))
    return in_scope(local, value, body);
  eager = eager || cost.is_slight();
  const Expr* definition = value.code;
  const Local* lowered = costs_.declare(local->name, local->at, cost.held, cost.fails && !eager);
  value.code = builder_.ref(lowered);
  Coded result = in_scope(local, value, body);
  const Expr* code = costs_.let(lowered, definition, result.code, eager);
  return {code, result.shape, result.possible, result.members, code == result.code ? result.box : nullptr};
}

Coded Lowering::call(const Expr* expr, Want want) {
  const Function& callee = *expr->callee;
  Operands arguments;
  for (const Expr* arg : expr->args) arguments.push_back(lower(arg));
  const bool is_recursive = facts_.of(&callee).recursive;
  const bool is_outermost = !unfinished_.contains(&callee);
  Signature wanted = !is_outermost ? unfinished_[&callee] : signature(callee, arguments, is_recursive);
  if (is_recursive) want = {};
  const uint32_t most_copies =
      nodes_copied_ > kNodesInAll ? 1 : std::max(kFewestCopies, kNodesForCopies / callee.body->size);
  if (!is_recursive && copy_counts_[&callee] >= most_copies && !copies_.contains({&callee, wanted, want})) {
    wanted = signature(callee, arguments, true);
    want = {};
    const bool is_over_budget = copy_counts_[&callee] >= 2 * most_copies && !copies_.contains({&callee, wanted, want});
    for (Parameter& parameter : wanted) parameter.shape = is_over_budget ? nullptr : parameter.shape;
  }
  const Copy copy = copy_of(callee, wanted, want);

  Shared shared(codec_);
  Operands key;
  Exprs args;
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (is_known(wanted[i].known)) continue;
    const Shape* shape = wanted[i].shape;
    const Expr* code = shape != nullptr ? codec_.coerce(arguments[i], shape) : plain(arguments[i], expr->args[i]);
    args.push_back(wanted[i].eager ? shared(code) : code);
    key.push_back({args.back(), shape});
  }
  const Expr* body = copy.function->body;
  if (body != nullptr && body->is_literal()) return shared.around(Coded{body, copy.result});
  const Coded result = {builder_.call(copy.function, expr->at, std::move(args)), copy.result};
  if (callee.is_command || !is_outermost) return shared.around(result);
  const Extent* extent = inference_.of(expr);
  // Interning would list a set that is only described.
  return shared.around(remembered(expr, key, result, is_recursive && !extent->anything && extent->elements == nullptr));
}

// A general signature serves every call.
Lowering::Signature Lowering::signature(const Function& callee, const Operands& arguments, bool is_general) {
  Signature result;
  for (size_t i = 0; i < arguments.size(); ++i) {
    const Coded& argument = arguments[i];
    if (!is_general) {
      const bool eager = callee.is_eager(i) || costs_.of(argument.code).is_slight();
      const bool is_constant = argument.is_known();
      result.push_back({is_constant ? nullptr : codec_.shaped(argument).shape,
                        (is_constant ? argument.code->value : kNothing).word(), eager});
      continue;
    }
    const Extent* extent = inference_.of(callee.parameters[i]);
    const Shape* shape = argument.shape != nullptr && catalogue_.holds(argument.shape, extent)
                             ? argument.shape
                             : catalogue_.choose(extent);
    const bool is_passed_on = shape == argument.shape && !facts_.of(&callee).recursive;
    const bool has_code = is_passed_on || (argument.is_shaped() && !has_handles(shape));
    result.push_back({has_code ? shape : nullptr, kNothing.word(), callee.is_eager(i)});
  }
  return result;
}

Lowering::Copy Lowering::copy_of(const Function& callee, const Signature& signature, Want want) {
  if (const auto known = copies_.find({&callee, signature, want}); known != copies_.end()) return known->second;
  ++copy_counts_[&callee];
  nodes_copied_ += callee.body->size;
  Function* function = builder_.function(callee.name, callee.at, {});
  function->is_command = callee.is_command;
  Operands values;
  for (size_t i = 0; i < signature.size(); ++i) {
    const auto [shape, known, eager] = signature[i];
    if (is_known(known)) {
      values.push_back({builder_.literal(Value::from_word(known))});
      continue;
    }
    const Held held = shape != nullptr ? held_by(shape) : Held::kValue;
    function->parameters.push_back(costs_.declare(callee.parameters[i]->name, callee.parameters[i]->at, held, !eager));
    function->eager.push_back(eager);
    function->held.push_back(held);
    values.push_back({builder_.ref(function->parameters.back()), shape});
  }

  Copy& copy = copies_[{&callee, signature, want}] = {function, nullptr};
  const bool is_recursive = facts_.of(&callee).recursive;
  if (is_recursive) {
    // Its calls of itself need to know the result's shape before its body does.
    const Shape* shape = callee.is_command ? catalogue_.any() : natural(callee.body);
    const bool is_wide_number = shape->kind == Shape::Kind::kInteger && !range_of(shape).is_bounded();
    if (!has_handles(shape) && !is_wide_number && shape->kind != Shape::Kind::kBoolean)
      want.shape = copy.result = shape;
    function->held.push_back(copy.result != nullptr      ? held_by(shape)
                             : is_predicate(callee.body) ? Held::kBoolean
                                                         : Held::kValue);
    unfinished_[&callee] = signature;
  }

  auto outer = std::exchange(scope_, {});
  const std::function<Coded(size_t)> bind_from = [&](size_t i) -> Coded {
    if (i < values.size()) return in_scope(callee.parameters[i], values[i], [&] { return bind_from(i + 1); });
    if (callee.is_command) return {command(callee.body)};
    const Coded body = lower(callee.body, want);
    if (!is_recursive) return body;
    return {copy.result != nullptr ? codec_.coerce(body, copy.result) : plain(body, callee.body), copy.result};
  };
  const Coded body = bind_from(0);
  scope_ = std::move(outer);
  unfinished_.erase(&callee);

  if (!is_recursive) function->held.push_back(callee.is_command ? Held::kValue : costs_.of(body.code).held);
  // Working out the cost while the body is unset takes each call of itself for a long one, and so ends.
  costs_.of(body.code);
  function->body = body.code;
  copy.result = body.shape;
  return copy;
}

}  // namespace fairway::ir::shapes
