#include "ir/solver/lengths.h"

#include <algorithm>
#include <optional>

#include "ir/walk.h"

namespace fairway::ir::solver {
namespace {

/// constant + the sum of factor * term, where a term is a local or the length of one.
struct Sum {
  std::vector<std::pair<int64_t, const Expr*>> terms = {};
  int64_t constant = 0;

  void add(int64_t factor, const Expr* term) {
    const auto same = std::ranges::find_if(terms, [&](const auto& each) { return alike(each.second, term); });
    if (same == terms.end()) {
      terms.emplace_back(factor, term);
    } else {
      same->first += factor;
    }
  }
  bool is_never_negative() const {
    return constant >= 0 && std::ranges::all_of(terms, [](const auto& each) {
             return each.first == 0 || (each.first > 0 && each.second->op == Op::kLength);
           });
  }
};

class Reasoner {
 public:
  explicit Reasoner(const Problem& problem) : problem_(problem) {
    for (const Expr* condition : problem.given) learn(condition, true);
    for (const auto& [condition, truth] : problem.compared) learn(condition, truth);
  }

  std::optional<bool> truth_of(const Expr* condition) const {
    const Exprs& args = condition->args;
    switch (condition->op) {
      case Op::kNot: {
        const std::optional<bool> inner = truth_of(args[0]);
        return inner ? std::optional(!*inner) : std::nullopt;
      }
      case Op::kAnd:
      case Op::kOr:
        // From the left, since an operand whose truth is open may fail.
        for (const Expr* operand : args) {
          const std::optional<bool> truth = truth_of(operand);
          if (truth != (condition->op == Op::kAnd)) return truth;
        }
        return condition->op == Op::kAnd;
      case Op::kLess: return is_at_most(args[0], args[1], 1);
      case Op::kLessEqual: return is_at_most(args[0], args[1], 0);
      case Op::kEqual: return is_between(args[1], args[0], args[1]);
      case Op::kIn:
        return args[1]->op == Op::kRange ? is_between(args[1]->args[0], args[0], args[1]->args[1]) : std::nullopt;
      default: return std::nullopt;
    }
  }

 private:
  /// False if the expression is no such sum.
  bool add(Sum& sum, int64_t sign, const Expr* expr) const {
    constexpr int64_t kLargest = int64_t{1} << 30;
    const Exprs& args = expr->args;
    if (expr->is_literal()) {
      if (!expr->value.is_integer() || std::abs(expr->value.number()) > kLargest) return false;
      sum.constant += sign * expr->value.number();
      return true;
    }
    if (expr->op == Op::kAdd) return add(sum, sign, args[0]) && add(sum, sign, args[1]);
    if (expr->op == Op::kSubtract) return add(sum, sign, args[0]) && add(sum, -sign, args[1]);
    for (const Collection& collection : problem_.collections) {
      if (collection.domain_value != nullptr && alike(collection.domain, expr) && !alike(collection.domain_value, expr))
        return add(sum, sign, collection.domain_value);
    }
    if ((expr->op == Op::kLength ? args[0] : expr)->op != Op::kRef) return false;
    sum.add(sign, expr);
    return true;
  }

  /// larger - smaller - gap
  std::optional<Sum> slack(const Expr* smaller, const Expr* larger, int64_t gap) const {
    Sum sum = {.constant = -gap};
    return add(sum, 1, larger) && add(sum, -1, smaller) ? std::optional(sum) : std::nullopt;
  }

  void learn(const Expr* condition, bool truth) {
    const Exprs& args = condition->args;
    if (condition->op == Op::kNot) return learn(args[0], !truth);
    if (condition->op != Op::kLess && condition->op != Op::kLessEqual) return;
    const int64_t gap = condition->op == Op::kLess ? 1 : 0;
    if (const std::optional<Sum> sum = truth ? slack(args[0], args[1], gap) : slack(args[1], args[0], 1 - gap))
      never_negative_.push_back(*sum);
  }

  bool is_never_negative(const std::optional<Sum>& sum) const {
    return sum && (sum->is_never_negative() || std::ranges::any_of(never_negative_, [&](const Sum& known) {
                     Sum rest = *sum;
                     rest.constant -= known.constant;
                     for (const auto& [factor, term] : known.terms) rest.add(-factor, term);
                     return rest.is_never_negative();
                   }));
  }

  std::optional<bool> is_at_most(const Expr* smaller, const Expr* larger, int64_t gap) const {
    if (is_never_negative(slack(smaller, larger, gap))) return true;
    return is_never_negative(slack(larger, smaller, 1 - gap)) ? std::optional(false) : std::nullopt;
  }

  std::optional<bool> is_between(const Expr* lowest, const Expr* value, const Expr* highest) const {
    if (!slack(lowest, highest, 0)) return std::nullopt;
    const std::optional<bool> above = is_at_most(lowest, value, 0);
    const std::optional<bool> below = is_at_most(value, highest, 0);
    if (above == false || below == false) return false;
    return above && below ? std::optional(true) : std::nullopt;
  }

  const Problem& problem_;
  std::vector<Sum> never_negative_;
};

void add_comparisons(const Expr* condition, int depth, Exprs& found, Simplifier& simplifier) {
  constexpr int kDeepest = 3;
  condition = simplifier.expose(condition);
  if (condition->op == Op::kLess || condition->op == Op::kLessEqual) found.push_back(condition);
  if (condition->op != Op::kAnd || depth == kDeepest) return;
  for (const Expr* part : condition->args) add_comparisons(part, depth + 1, found, simplifier);
}

}  // namespace

void take_as_given(Problem& problem, const Expr* condition, Simplifier& simplifier) {
  add_comparisons(condition, 0, problem.given, simplifier);
}

std::optional<bool> outcome_by_lengths(const Problem& problem, const Expr* condition) {
  return Reasoner(problem).truth_of(condition);
}

}  // namespace fairway::ir::solver
