// How the IR speaks of the domain and the elements of an unknown sequence or map.
#pragma once

#include "ir/expr.h"
#include "ir/type.h"

namespace fairway::ir::solver {

inline bool is_sequence(const Local* local) {
  return local->type != nullptr && local->type->kind == Type::Kind::kSequence;
}
inline bool is_map(const Local* local) { return local->type != nullptr && local->type->kind == Type::Kind::kMap; }
inline Op domain_op(const Local* whole) { return is_sequence(whole) ? Op::kLength : Op::kDomain; }
inline Op element_op(const Local* whole) { return is_sequence(whole) ? Op::kIndex : Op::kApply; }
inline bool is_domain(const Expr* node, const Local* whole) {
  return node->op == domain_op(whole) && node->args[0]->is_ref(whole);
}
inline bool is_element(const Expr* node, const Local* whole) {
  return node->op == element_op(whole) && node->args[0]->is_ref(whole);
}

}  // namespace fairway::ir::solver
