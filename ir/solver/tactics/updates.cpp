// Bounding the new element of `m[k := x]` or `s + [x]` by what a quantifier says of all elements.
#include <algorithm>

#include "ir/solver/patterns.h"
#include "ir/solver/tactics/tactics.h"
#include "ir/walk.h"

namespace fairway::ir::solver {
namespace {

// The length or the keys of an update, in terms that leave out the new element; null for any other node.
const Expr* domain_of_update(const Expr* node, Simplifier& simplifier) {
  if (node->op != Op::kLength && node->op != Op::kDomain) return nullptr;
  const Expr* update = node->args[0];
  if (!is_update(update)) return nullptr;
  const auto make = [&](Op op, Exprs args) { return simplifier.make(op, node->at, std::move(args)); };
  const Expr* before = make(node->op, {update->args[0]});
  if (update->op == Op::kPut) return make(Op::kUnion, {before, make(Op::kSet, {update->args[1]})});
  if (update->op != Op::kConcat) return before;
  return node->op == Op::kLength ? make(Op::kAdd, {before, make(Op::kLength, {update->args[1]})}) : nullptr;
}

struct Change {
  const Expr* key;
  const Expr* element;
};

std::vector<Change> changes_of(const Expr* update, Simplifier& simplifier) {
  if (update->op == Op::kPut || update->op == Op::kReplace) return {{update->args[1], update->args[2]}};
  if (update->op != Op::kConcat || !is_update(update)) return {};
  std::vector<Change> changes;
  const Expr* length = simplifier.make(Op::kLength, update->at, {update->args[0]});
  for (const Expr* item : update->args[1]->args) {
    const Expr* offset = simplifier.builder().integer(std::ssize(changes));
    changes.push_back({simplifier.make(Op::kAdd, update->at, {length, offset}), item});
  }
  return changes;
}

// What a universal quantifier says of each new element that it reads at its binder.
Exprs said_of_changes(const Problem& problem, const Expr* universal, Simplifier& simplifier) {
  const Local* binder = universal_binder(universal);
  const Expr* read = nullptr;
  any_node(universal, [&](const Expr* node) {
    const bool found = (node->op == Op::kApply || node->op == Op::kIndex) && node->args[1]->is_ref(binder) &&
                       is_update(node->args[0]) && !problem.is_known(node->args[0]) &&
                       std::ranges::includes(universal->free, node->args[0]->free, {}, &Local::id, &Local::id);
    if (found) read = node;
    return found;
  });
  if (read == nullptr) return {};
  Exprs said;
  for (const Change& change : changes_of(read->args[0], simplifier)) {
    if (!problem.is_known(change.key) || problem.is_known(change.element)) continue;
    const Expr* general = instance_of(universal, simplifier.builder().ref(binder), simplifier);
    const Expr* of_element = replace_nodes(
        general, binder, simplifier, [&](const Expr* node) { return alike(node, read) ? change.element : nullptr; });
    said.push_back(simplifier.substitute(of_element, {{binder, change.key}}));
  }
  return said;
}

}  // namespace

// This comes before any element is computed: a test of the keys may be what guards it.
Move find_domains_of_updates(Problem& problem, Context& context) {
  bool changed = false;
  for (Conjunct& conjunct : problem.conjuncts) {
    const Expr* before = conjunct.expr;
    for (const Local* unknown : problem.unknowns_in(before)) {
      if (unknown->type == nullptr) continue;
      conjunct.expr = replace_nodes(conjunct.expr, unknown, context.simplifier,
                                    [&](const Expr* node) { return domain_of_update(node, context.simplifier); });
    }
    changed = changed || conjunct.expr != before;
  }
  return changed ? rewritten() : Move();
}

Move look_through_updates(Problem& problem, Context& context) {
  for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
    Conjunct& conjunct = problem.conjuncts[i];
    if (conjunct.consequences_added || universal_binder(conjunct.expr) == nullptr || !problem.is_typed(conjunct.expr))
      continue;
    const Exprs said = said_of_changes(problem, conjunct.expr, context.simplifier);
    if (said.empty()) continue;
    conjunct.consequences_added = true;
    problem.conjuncts.insert(problem.conjuncts.begin() + static_cast<ptrdiff_t>(i),
                             {.expr = context.make(Op::kAnd, conjunct.expr->at, said)});
    return rewritten();
  }
  return {};
}

}  // namespace fairway::ir::solver
