#include "frontend/dafny/lower/overflow.h"

#include <algorithm>

#include "ir/type.h"
#include "ir/walk.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;

constexpr int64_t kMostTried = 4096;

/// The comparisons of the unknown with a literal, also within the conditions of its type.
void narrow(Term formula, const ir::Local* unknown, int64_t& lowest, int64_t& highest) {
  for (const Term part : conjuncts(formula)) {
    if (part->op == Op::kCall && part->args.size() == 1 && part->args[0]->is_ref(unknown) &&
        part->callee->body != nullptr)
      narrow(part->callee->body, part->callee->parameters[0], lowest, highest);
    if (part->op != Op::kLess && part->op != Op::kLessEqual) continue;
    if (part->args[0]->is_literal() && part->args[1]->is_ref(unknown))
      lowest = std::max(lowest, part->args[0]->value.number());
    if (part->args[1]->is_literal() && part->args[0]->is_ref(unknown))
      highest = std::min(highest, part->args[1]->value.number());
  }
}

/// About how many values it has; more than kMostTried if that is not evident.
int64_t count_of(const ir::Local* unknown, Term demands) {
  if (unknown->type->kind == ir::Type::Kind::kBoolean) return 2;
  int64_t lowest = -Value::kIntegerLimit;
  int64_t highest = Value::kIntegerLimit;
  if (unknown->type->kind == ir::Type::Kind::kInteger) narrow(demands, unknown, lowest, highest);
  const bool is_open = lowest == -Value::kIntegerLimit || highest == Value::kIntegerLimit;
  if (is_open && unknown->type->values) return unknown->type->values->object().size;
  return std::clamp<int64_t>(highest - lowest, 1, kMostTried + 1);
}

}  // namespace

Term no_overflow(Definitions& definitions, const Formulas& f, const Locals& unknowns, Term demands, Term condition) {
  Omissions& omissions = definitions.omissions();
  const auto is_operation = [&](Term node) { return is_check(node) && omissions.may_overflow(node->at); };
  const auto has_operation = [&](const ir::Function* callee) {
    return callee->body != nullptr && ir::any_node(callee->body, is_operation);
  };
  At found = nullptr;
  ir::any_node(condition, [&](Term node) {
    if (reads_any(node, unknowns) &&
        (is_operation(node) ||
         (node->op == Op::kCall && std::ranges::any_of(ir::reachable_functions({node}), has_operation))))
      found = node->at;
    return found != nullptr;
  });
  if (found == nullptr) return nullptr;
  int64_t count = 1;
  for (const ir::Local* unknown : unknowns) count = std::min(count * count_of(unknown, demands), kMostTried + 1);
  if (count <= kMostTried)
    return evaluated(
        f, substitute(f.builder(), f.builder().bind(Op::kSolveAll, f.at(), unknowns, {demands, condition}), {}));
  omissions.warn(Unchecked::kOverflow, found);
  return nullptr;
}

}  // namespace fairway::frontend::dafny
