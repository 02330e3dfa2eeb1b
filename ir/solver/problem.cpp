#include "ir/solver/problem.h"

#include <algorithm>

#include "ir/solver/lengths.h"
#include "ir/walk.h"
#include "runtime/support/assertion.h"

namespace fairway::ir::solver {
namespace {

// The `x.C?` that the condition amounts to, or null, and whether it is negated.
std::pair<const Expr*, bool> constructor_test_in(const Expr* condition, bool negated = false) {
  const Exprs& args = condition->args;
  if (condition->op == Op::kNot) return constructor_test_in(args[0], !negated);
  if (condition->op == Op::kEquivalent && args[0]->is_literal())
    return constructor_test_in(args[1], negated != args[0]->is(kFalse));
  const bool is_test = condition->op == Op::kEqual && args[0]->op == Op::kTag && args[1]->is_literal();
  return {is_test ? condition : nullptr, negated};
}

}  // namespace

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
    if (waiting && (i == index || conjuncts[i].evaluated_early)) return false;
    waiting = waiting || (i != index && !conjuncts[i].evaluated_early);
  }
  return true;
}

void Problem::check_domains_first() {
  std::stable_partition(conjuncts.begin(), conjuncts.end(), [&](const Conjunct& conjunct) {
    const Expr* expr = conjunct.expr;
    if (!conjunct.link || expr->op != Op::kEqual) return false;
    return (expr->args[1]->op == Op::kLength || expr->args[1]->op == Op::kDomain) && is_known(expr->args[1]);
  });
}

void Problem::decide(const Expr* condition, bool truth) {
  // Paths that remember different things cannot share their code.
  constexpr size_t kMostRemembered = 3;
  const auto [test, negated] = constructor_test_in(condition);
  if (test == nullptr) {
    if (!collections.empty()) compared.emplace_back(condition, truth);
    return;
  }
  if (decided.size() == kMostRemembered) decided.erase(decided.begin());
  decided.emplace_back(test, truth != negated);
}

std::optional<bool> Problem::outcome_of(const Expr* condition) const {
  const auto [test, negated] = constructor_test_in(condition);
  if (test == nullptr) return collections.empty() ? std::nullopt : outcome_by_lengths(*this, condition);
  for (const auto& [earlier, truth] : decided) {
    if (!alike(earlier->args[0], test->args[0])) continue;
    if (alike(earlier->args[1], test->args[1])) return truth != negated;
    if (truth) return negated;
  }
  return std::nullopt;
}

void Problem::replace(size_t index, const Exprs& exprs) {
  FAIRWAY_ASSERT(index < conjuncts.size(), "the conjunct exists");
  FAIRWAY_ASSERT(!conjuncts[index].evaluated_early || has_its_turn(index), "a held-back error stays until its turn");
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
  FAIRWAY_ASSERT(contains(open, unknown) && !value->reads(unknown), "an open unknown is replaced by something else");
  const auto update = [&](const Expr*& expr) {
    if (expr != nullptr) expr = simplifier.substitute(expr, {{unknown, value}});
  };
  for (Conjunct& conjunct : conjuncts) update(conjunct.expr);
  for (const Expr*& result : results) update(result);
  for (auto& [binder, stand_in] : witnesses) update(stand_in);
  for (Collection& collection : collections) {
    update(collection.domain);
    for (Collection::Point& point : collection.points) {
      update(point.key);
      update(point.element);
    }
  }
  update(pending_name);
  erase(open, unknown);
}

}  // namespace fairway::ir::solver
