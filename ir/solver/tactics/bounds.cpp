#include "ir/solver/tactics/bounds.h"

#include <algorithm>

#include "ir/solver/totality.h"
#include "ir/type.h"

namespace fairway::ir::solver {
namespace {

// Larger literals stay terms, so that the arithmetic here cannot overflow.
constexpr int64_t kLargestFactor = int64_t{1} << 20;

bool is_small(const Expr* expr) {
  return expr->is_literal() && expr->value.is_integer() && std::abs(expr->value.number()) < kLargestFactor;
}

/// constant + the sum of factor * term.
struct Sum {
  std::vector<std::pair<int64_t, const Expr*>> terms;
  int64_t constant = 0;
};

/// sum <= 0.
struct Inequality {
  Sum sum;
  size_t conjunct;
  bool is_all_it_says;
};

struct Bound {
  const Expr* expr;
  size_t last;
  bool direct;
};

class Bounder {
 public:
  Bounder(const Problem& problem, Simplifier& simplifier) : problem_(problem), simplifier_(simplifier) {
    for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
      const Expr* expr = problem.conjuncts[i].expr;
      if (problem.conjuncts[i].evaluated_early || problem.is_known(expr)) continue;
      if (expr->op == Op::kLess || expr->op == Op::kLessEqual) {
        record(expr->args[0], expr->args[1], expr->op == Op::kLess ? 1 : 0, i, true);
      } else if (expr->op == Op::kEqual) {
        record(expr->args[0], expr->args[1], 0, i, false);
        record(expr->args[1], expr->args[0], 0, i, false);
      }
    }
  }

  std::optional<Bounds> bounds(const Local* unknown) {
    Bounds result{};
    for (const int side : {-1, 1}) {
      const Expr* tightest = nullptr;
      for (const Inequality& inequality : inequalities_) {
        const std::optional<Bound> found = bound_from(inequality, unknown, side, {unknown});
        // A later bound may rely on a guard that has not run yet.
        if (!found || (tightest != nullptr && !cannot_fail(found->expr, problem_.safe, true))) continue;
        if (tightest == nullptr) result.last = std::max(result.last, found->last);
        tightest = tightest == nullptr ? found->expr : tighter(tightest, found->expr, side);
        if (found->direct && inequality.is_all_it_says) result.implied.push_back(inequality.conjunct);
      }
      if (tightest == nullptr) return std::nullopt;
      (side < 0 ? result.lowest : result.highest) = tightest;
    }
    std::sort(result.implied.begin(), result.implied.end());
    return result;
  }

 private:
  void record(const Expr* smaller, const Expr* larger, int64_t gap, size_t conjunct, bool is_all_it_says) {
    Sum sum{.terms = {}, .constant = gap};
    if (add(sum, 1, smaller) && add(sum, -1, larger))
      inequalities_.push_back({std::move(sum), conjunct, is_all_it_says});
  }

  // False if the expression is not linear in the unknowns.
  bool add(Sum& sum, int64_t factor, const Expr* expr) {
    if (std::abs(factor) >= kLargestFactor) return false;
    if (is_small(expr)) return sum.constant += factor * expr->value.number(), true;
    if (const Local* unknown = problem_.unknown(expr)) {
      if (unknown->type == nullptr || unknown->type->kind != Type::Kind::kInteger) return false;
      for (auto& [known_factor, term] : sum.terms) {
        if (term->is_ref(unknown)) return known_factor += factor, true;
      }
    } else if (!problem_.is_known(expr)) {
      const Exprs& args = expr->args;
      switch (expr->op) {
        case Op::kAdd: return add(sum, factor, args[0]) && add(sum, factor, args[1]);
        case Op::kSubtract: return add(sum, factor, args[0]) && add(sum, -factor, args[1]);
        case Op::kNegate: return add(sum, -factor, args[0]);
        case Op::kMultiply:
          if (is_small(args[0])) return add(sum, factor * args[0]->value.number(), args[1]);
          return is_small(args[1]) && add(sum, factor * args[1]->value.number(), args[0]);
        default: return false;
      }
    }
    sum.terms.emplace_back(factor, expr);
    return true;
  }

  // `side` is 1 for an upper bound and -1 for a lower one.
  std::optional<Bound> first_bound(const Local* unknown, int side, Locals visiting) {
    constexpr size_t kLongestChain = 6;
    if (contains(visiting, unknown) || visiting.size() == kLongestChain) return std::nullopt;
    insert(visiting, unknown);
    for (const Inequality& inequality : inequalities_) {
      if (const std::optional<Bound> found = bound_from(inequality, unknown, side, visiting)) return found;
    }
    return std::nullopt;
  }

  std::optional<Bound> bound_from(const Inequality& inequality, const Local* unknown, int side,
                                  const Locals& visiting) {
    const auto& terms = inequality.sum.terms;
    const auto own =
        std::find_if(terms.begin(), terms.end(), [&](const auto& term) { return term.second->is_ref(unknown); });
    if (own == terms.end() || own->first * side <= 0) return std::nullopt;
    Bound bound{nullptr, inequality.conjunct, true};
    Sum rest{.terms = {}, .constant = -side * inequality.sum.constant};
    for (auto [factor, term] : terms) {
      if (term->is_ref(unknown) || factor == 0) continue;
      if (const Local* other = problem_.unknown(term)) {
        const std::optional<Bound> extreme = first_bound(other, factor > 0 ? -1 : 1, visiting);
        if (!extreme) return std::nullopt;
        term = extreme->expr;
        bound = {nullptr, std::max(bound.last, extreme->last), false};
      }
      rest.terms.emplace_back(-side * factor, term);
    }
    const int64_t divisor = own->first * side;
    if (side < 0) rest.constant += divisor - 1;
    const At at = problem_.conjuncts[inequality.conjunct].expr->at;
    bound.expr = build(rest, at);
    if (divisor > 1)
      bound.expr = simplifier_.make(Op::kDivide, at, {bound.expr, simplifier_.builder().integer(divisor)});
    return bound;
  }

  const Expr* build(Sum sum, At at) {
    Builder& builder = simplifier_.builder();
    if (sum.constant != 0) sum.terms.emplace_back(sum.constant < 0 ? -1 : 1, builder.integer(std::abs(sum.constant)));
    const Expr* result = builder.integer(0, at);
    for (auto [factor, term] : sum.terms) {
      if (std::abs(factor) != 1) term = simplifier_.make(Op::kMultiply, at, {builder.integer(std::abs(factor)), term});
      const bool is_first = result->is(Value::integer(0)) && factor > 0;
      result = is_first ? term : simplifier_.make(factor > 0 ? Op::kAdd : Op::kSubtract, at, {result, term});
    }
    return result;
  }

  const Expr* tighter(const Expr* a, const Expr* b, int side) {
    return simplifier_.share(a, "bound", [&](const Expr* first) {
      const Expr* first_wins = simplifier_.make(Op::kLess, a->at, side > 0 ? Exprs{first, b} : Exprs{b, first});
      return simplifier_.make(Op::kIf, a->at, {first_wins, first, b});
    });
  }

  const Problem& problem_;
  Simplifier& simplifier_;
  std::vector<Inequality> inequalities_;
};

}  // namespace

std::optional<Bounds> find_bounds(const Problem& problem, const Local* unknown, Simplifier& simplifier) {
  if (unknown->type == nullptr || unknown->type->kind != Type::Kind::kInteger) return std::nullopt;
  return Bounder(problem, simplifier).bounds(unknown);
}

}  // namespace fairway::ir::solver
