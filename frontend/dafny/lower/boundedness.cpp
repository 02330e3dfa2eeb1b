#include "frontend/dafny/lower/boundedness.h"

#include <algorithm>

#include "ir/type.h"
#include "ir/walk.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;
using Kind = ir::Type::Kind;

bool is_listed(const ir::Type* type, Listed listed, std::vector<const ir::Type*> within) {
  if (type == nullptr || type->kind == Kind::kBoolean) return true;
  const bool is_abstract = type->kind == Kind::kOpaque && !type->is_character && type->name != "string";
  if (type->values) return listed == Listed::kConfigured || is_abstract;
  if (type->kind == Kind::kInteger || type->kind == Kind::kOpaque || std::ranges::count(within, type) > 0) return false;
  const bool has_any_size = type->kind == Kind::kSequence || type->kind == Kind::kMultiset;
  if (has_any_size && (listed == Listed::kFinite || !type->max_size)) return false;
  within.push_back(type);
  const auto is_part_listed = [&](const ir::Type* part) { return is_listed(part, listed, within); };
  return std::ranges::all_of(type->parts, is_part_listed) &&
         std::ranges::all_of(type->constructors, [&](const ir::Constructor& constructor) {
           return std::ranges::all_of(constructor.fields, is_part_listed, &ir::Field::type);
         });
}

}  // namespace

bool is_listed(const ir::Type* type, Listed listed) { return is_listed(type, listed, {}); }

bool is_evidently_bounded(const ir::Local* binder, Term condition) {
  bool below = false;
  bool above = false;
  for (const Term conjunct : conjuncts(condition)) {
    if (conjunct->args.size() != 2) continue;
    const bool left = conjunct->args[0]->is_ref(binder);
    const bool right = conjunct->args[1]->is_ref(binder);
    const bool is_part = conjunct->op == Op::kIn || conjunct->op == Op::kSubset;
    if ((is_part && left) || (conjunct->op == Op::kEqual && left != right)) return true;
    if (conjunct->op != Op::kLess && conjunct->op != Op::kLessEqual) continue;
    const bool other_is_known = !conjunct->args[left ? 1 : 0]->reads(binder);
    above = above || (left && other_is_known);
    below = below || (right && other_is_known);
  }
  return below && above;
}

bool may_need_bounds(Term term, Listed listed) {
  const auto leaves_open = [&](Term node) {
    const auto is_bounded = [&](const ir::Local* x) {
      return is_listed(x->type, listed) || is_evidently_bounded(x, node->args[0]);
    };
    return (node->op == Op::kSolve || node->op == Op::kSolveAll) && !std::ranges::all_of(node->binders, is_bounded);
  };
  const auto directly = [&](Term body) { return body == nullptr || ir::any_node(body, leaves_open); };
  return directly(term) || std::ranges::any_of(ir::reachable_functions({term}), directly, &ir::Function::body);
}

}  // namespace fairway::frontend::dafny
