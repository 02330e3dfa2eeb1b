#include "ir/solver/problem.h"

#include <algorithm>

namespace fairway::ir::solver {

Locals Problem::unknowns_in(const Expr* expr) const {
  Locals found = expr->free;
  std::erase_if(found, [&](const Local* local) { return !contains(open, local); });
  return found;
}

bool Problem::is_typed(const Expr* expr) const {
  return std::any_of(expr->free.begin(), expr->free.end(),
                     [&](const Local* local) { return local->type != nullptr && contains(open, local); });
}

bool Problem::has_its_turn(size_t index) const {
  bool waiting = false;
  for (size_t i = 0; i < conjuncts.size(); ++i) {
    if (waiting && (i == index || conjuncts[i].owed)) return false;
    waiting = waiting || (i != index && !conjuncts[i].owed);
  }
  return true;
}

void Problem::replace(size_t index, const Exprs& exprs) {
  const auto place = conjuncts.begin() + static_cast<ptrdiff_t>(index);
  const Conjunct old = *place;
  std::vector<Conjunct> added;
  for (const Expr* expr : exprs) {
    added.push_back({.expr = expr,
                     .names_step = old.names_step && exprs.size() == 1,
                     .link = old.link,
                     .recursion = old.recursion});
  }
  conjuncts.insert(conjuncts.erase(place), added.begin(), added.end());
}

const Local* Problem::add_unknown(Builder& builder, std::string name, const Type* type, const Local* like) {
  const Local* added = builder.local(std::move(name), like->at, type);
  insert(open, added);
  if (contains(state, like)) insert(state, added);
  return added;
}

void Problem::eliminate(Simplifier& simplifier, const Local* unknown, const Expr* value) {
  const auto update = [&](const Expr*& expr) {
    if (expr != nullptr) expr = simplifier.substitute(expr, {{unknown, value}});
  };
  for (Conjunct& conjunct : conjuncts) update(conjunct.expr);
  for (const Expr*& result : results) update(result);
  for (Collection& collection : collections) {
    update(collection.extent);
    for (Collection::Point& point : collection.points) {
      update(point.key);
      update(point.element);
    }
  }
  update(pending_name);
  erase(open, unknown);
}

}  // namespace fairway::ir::solver
