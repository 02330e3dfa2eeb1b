#include "ir/passes/narrow_quantifiers.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "ir/passes/note_effects.h"
#include "ir/walk.h"

namespace fairway::ir {
namespace {

bool is_quantifier(const Expr* expr) { return expr->op == Op::kForall || expr->op == Op::kExists; }

bool is_variable_set(const Expr* set) { return (set->op == Op::kDomain ? set->args[0] : set)->op == Op::kRef; }

class Narrower {
 public:
  explicit Narrower(Simplifier& simplifier)
      : simplifier_(simplifier),
        builder_(simplifier.builder()),
        copies_(builder_, [this](const Function& original, Function& copy) {
          Exprs outer = std::exchange(entered_, {});
          copy.body = rewrite(original.body);
          entered_ = std::move(outer);
        }) {}

  const Expr* rewrite(const Expr* expr) {
    if (!is_quantifier(expr) || !is_variable_set(expr->args[0])) {
      const Expr* rewritten = map_args(builder_, expr, [this](const Expr* arg) { return rewrite(arg); });
      return expr->op == Op::kCall ? copies_.call(expr, rewritten->args) : rewritten;
    }
    const Expr* set = expr->args[0];
    const bool has_round = std::ranges::any_of(entered_, [&](const Expr* outer) { return alike(outer, set); });
    entered_.push_back(set);
    const Expr* body = rewrite(expr->body());
    entered_.pop_back();
    const bool is_forall = expr->op == Op::kForall;
    Exprs parts;
    while (const std::optional<Split> split = has_round ? first_of(body, is_forall, expr->binder()) : std::nullopt) {
      parts.push_back(split->decides_if == is_forall ? split->condition : negation(split->condition));
      body = split->rest;
    }
    parts.push_back(with_args(builder_, expr, {set, body}));
    return parts.size() == 1 ? parts[0] : builder_.make(is_forall ? Op::kOr : Op::kAnd, expr->at, parts);
  }

 private:
  struct Split {
    const Expr* condition;
    bool decides_if;
    const Expr* rest;  ///< What the expression is otherwise.
  };

  const Expr* negation(const Expr* expr) { return builder_.make(Op::kNot, expr->at, {expr}); }

  /// What the expression evaluates first, if that does not read the element and can make the expression `outcome`.
  std::optional<Split> first_of(const Expr* expr, bool outcome, const Local* element) {
    const bool can_decide =
        expr->op == Op::kNot || (outcome ? expr->op == Op::kOr || expr->op == Op::kImplies : expr->op == Op::kAnd);
    if (!can_decide || expr->args.empty()) return std::nullopt;
    const Expr* first = expr->args[0];
    const bool wanted = expr->op == Op::kNot || expr->op == Op::kImplies ? !outcome : outcome;
    Exprs args = expr->args;
    if (args.size() > 1 && !first->reads(element) && simplifier_.facts().of(first).is_silent() &&
        !repeats_effects(first)) {
      args.erase(args.begin());
      return Split{first, wanted, args.size() == 1 ? args[0] : with_args(builder_, expr, args)};
    }
    std::optional<Split> split = first_of(first, wanted, element);
    if (!split) return std::nullopt;
    args[0] = split->rest;
    split->rest = with_args(builder_, expr, args);
    return split;
  }

  Simplifier& simplifier_;
  Builder& builder_;
  FunctionCopies copies_;
  Exprs entered_;  ///< The sets of the quantifiers around.
};

}  // namespace

void narrow_quantifiers(Program& program, Simplifier& simplifier) {
  Narrower narrower(simplifier);
  for (const Expr** root : roots(program)) *root = narrower.rewrite(*root);
}

}  // namespace fairway::ir
