#include "ir/passes/choose_evaluation.h"

#include <algorithm>
#include <utility>

#include "ir/walk.h"

namespace fairway::ir {
namespace {

using Flags = std::unordered_map<const Function*, std::vector<bool>>;

// Moves definitions towards their uses, but never into a loop.
class Sinker {
 public:
  explicit Sinker(Builder& builder)
      : builder_(builder),
        copies_(builder, [this](const Function& original, Function& copy) { copy.body = sink_all(original.body); }) {}

  const Expr* sink_all(const Expr* expr) {
    Exprs args = expr->args;
    for (const Expr*& arg : args) arg = sink_all(arg);
    if (expr->op == Op::kLet) return sink(expr->binder(), args[0], args[1]);
    return expr->op == Op::kCall ? copies_.call(expr, std::move(args)) : with_args(builder_, expr, std::move(args));
  }

 private:
  const Expr* sink(const Local* local, const Expr* value, const Expr* body) {
    if (!body->reads(local)) return body;
    if (body->op == Op::kRef) return value;
    const auto reads = [&](const Expr* arg) { return arg->reads(local); };
    const auto first = std::find_if(body->args.begin(), body->args.end(), reads);
    const auto index = static_cast<size_t>(first - body->args.begin());
    Exprs args = body->args;
    const bool captures = std::any_of(body->binders.begin(), body->binders.end(),
                                      [&](const Local* binder) { return value->reads(binder); });
    if (std::none_of(first + 1, body->args.end(), reads) &&
        !(body->binds_in(index) && (is_loop(body->op) || captures))) {
      args[index] = sink(local, value, *first);
    } else if ((body->op == Op::kAnd || body->op == Op::kOr) && index > 0) {
      args.resize(index);
      args.push_back(builder_.let(local, value, builder_.make(body->op, body->at, {first, body->args.end()})));
    } else {
      return builder_.let(local, value, body);
    }
    return with_args(builder_, body, std::move(args));
  }

  Builder& builder_;
  FunctionCopies copies_;
};

// Whether evaluating the expression is sure to evaluate the local, given the parameters for which that is so.
bool needs(const Expr* expr, const Local* local, const Flags& needed) {
  if (!expr->reads(local)) return false;
  const auto arg = [&](size_t i) { return needs(expr->args[i], local, needed); };
  const auto body = [&] { return expr->binder() != local && arg(expr->args.size() - 1); };
  switch (expr->op) {
    case Op::kRef: return true;
    case Op::kDefined: return false;
    case Op::kNamed: return arg(expr->args.size() - 1);
    case Op::kIf: return arg(0) || (arg(1) && arg(2));
    case Op::kLet: return body() || (arg(0) && needs(expr->body(), expr->binder(), needed));
    case Op::kAssign: return arg(0) || body();
    case Op::kExcept: return arg(0) || arg(1);
    case Op::kAnd:
    case Op::kOr:
    case Op::kImplies:
    case Op::kGuard:
    case Op::kAssert: return arg(0);
    default:
      if (is_loop(expr->op)) return arg(0);
      for (size_t i = 0; i < expr->args.size(); ++i) {
        if ((expr->op != Op::kCall || needed.at(expr->callee)[i]) && arg(i)) return true;
      }
      return false;
  }
}

// A parameter is eager if its function needs it, or if every call has its value at hand. Both are greatest fixed
// points.
class Chooser {
 public:
  Chooser(Builder& builder, const Exprs& roots)
      : builder_(builder),
        functions_(reachable_functions(roots)),
        copies_(builder, [this](const Function& original, Function& copy) {
          copy.eager = eager_.at(&original);
          copy.body = mark(original.body, lazy_parameters(&original));
        }) {
    for (const Function* function : functions_) needed_[function].assign(function->parameters.size(), true);
    eager_ = needed_;
    while (refine_needed()) {
    }
    for (changed_ = true; std::exchange(changed_, false);) {
      for (const Expr* root : roots) refine_eager(root, {});
      for (auto each = functions_.rbegin(); each != functions_.rend(); ++each)
        refine_eager((*each)->body, lazy_parameters(*each));
    }
  }

  const Expr* mark(const Expr* expr, const Locals& lazy) {
    if (expr->op == Op::kDefined && is_at_hand(expr->args[0], lazy)) return builder_.boolean(true, expr->at);
    if (expr->args.empty() && expr->op != Op::kCall) return expr;
    Expr node = *expr;
    for (size_t i = 0; i < node.args.size(); ++i)
      node.args[i] = mark(expr->args[i], expr->binds_in(i) ? inside(expr, lazy) : lazy);
    if (expr->op == Op::kCall) return copies_.call(expr, std::move(node.args));
    if (expr->op == Op::kIf && node.args[0]->is(kTrue)) return node.args[1];
    node.eager = expr->op == Op::kLet && is_eager(expr, lazy);
    return builder_.make(std::move(node));
  }

 private:
  bool refine_needed() {
    bool changed = false;
    for (const Function* function : functions_) {
      for (size_t i = 0; i < function->parameters.size(); ++i) {
        if (!needed_[function][i] || needs(function->body, function->parameters[i], needed_)) continue;
        needed_[function][i] = false;
        changed = true;
      }
    }
    return changed;
  }

  void refine_eager(const Expr* expr, const Locals& lazy) {
    for (size_t i = 0; i < expr->args.size(); ++i) {
      if (expr->op == Op::kCall && eager_[expr->callee][i] && !needed_[expr->callee][i] &&
          !is_at_hand(expr->args[i], lazy)) {
        eager_[expr->callee][i] = false;
        changed_ = true;
      }
      refine_eager(expr->args[i], expr->binds_in(i) ? inside(expr, lazy) : lazy);
    }
  }

  static bool is_at_hand(const Expr* expr, const Locals& lazy) {
    if (expr->op == Op::kRef) return !contains(lazy, expr->local);
    // A set may have to list a symbolic element, but that is no more than time.
    const bool only_builds =
        expr->op == Op::kLiteral || expr->op == Op::kTuple || expr->op == Op::kRecord || expr->op == Op::kSet;
    return only_builds &&
           std::all_of(expr->args.begin(), expr->args.end(), [&](const Expr* arg) { return is_at_hand(arg, lazy); });
  }

  bool is_eager(const Expr* let, const Locals& lazy) {
    if (is_at_hand(let->args[0], lazy)) return true;
    auto [known, is_new] = needed_lets_.try_emplace(let);
    if (is_new) known->second = needs(let->body(), let->binder(), needed_);
    return known->second;
  }

  // The lazy locals within the scope of the node's binder.
  Locals inside(const Expr* expr, Locals lazy) {
    if (expr->op == Op::kLet && !is_eager(expr, lazy)) {
      insert(lazy, expr->binder());
    } else {
      erase(lazy, expr->binder());
    }
    return lazy;
  }

  Locals lazy_parameters(const Function* function) {
    Locals lazy;
    for (size_t i = 0; i < function->parameters.size(); ++i) {
      if (!eager_[function][i]) insert(lazy, function->parameters[i]);
    }
    return lazy;
  }

  Builder& builder_;
  std::vector<const Function*> functions_;
  FunctionCopies copies_;
  Flags needed_;
  Flags eager_;
  std::unordered_map<const Expr*, bool> needed_lets_;
  bool changed_ = false;
};

}  // namespace

void choose_evaluation(Program& program, Builder& builder) {
  Sinker sinker(builder);
  for (const Expr** root : roots(program)) *root = sinker.sink_all(*root);
  Chooser chooser(builder, roots(std::as_const(program)));
  for (const Expr** root : roots(program)) *root = chooser.mark(*root, {});
}

}  // namespace fairway::ir
