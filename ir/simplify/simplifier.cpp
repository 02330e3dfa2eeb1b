// The Simplifier's entry points, and its rules for definitions and calls.
#include <llvm/Support/SaveAndRestore.h>

#include <algorithm>

#include "ir/simplify.h"
#include "ir/simplify/fold.h"

namespace fairway::ir {
namespace {

constexpr uint32_t kInlinedSize = 24;
constexpr int kDeepestInlining = 1000;
constexpr int kMany = 2;

// Up to kMany, which is also what one use within a loop counts for. The name of a step is computed only for a trace.
int count_uses(const Expr* expr, const Local* local) {
  if (!expr->reads(local)) return 0;
  if (expr->op == Op::kRef) return 1;
  if (expr->op == Op::kNamed) return count_uses(expr->body(), local);
  const bool repeats = is_loop(expr->op) || is_unbounded(expr->op);
  int uses = 0;
  for (size_t i = 0; i < expr->args.size() && uses < kMany; ++i) {
    uses += count_uses(expr->args[i], local) * (repeats && expr->binds_in(i) ? kMany : 1);
  }
  return uses;
}

}  // namespace

Simplifier::Simplifier(Builder& builder, bool strict, MakeRunnable make_runnable)
    : builder_(builder), strict_(strict), folder_(std::make_unique<Folder>(facts_, std::move(make_runnable))) {}

Simplifier::~Simplifier() = default;

Value Simplifier::constant(const Expr* expr) { return folder_->evaluate(expr); }

const Expr* Simplifier::make(Expr node) {
  const Expr* expr = builder_.make(std::move(node));
  if (const Value value = folder_->try_fold(expr); !value.is(kNothing)) return builder_.literal(value, expr->at);
  const Expr* rewritten = rewrite(expr);
  return rewritten != nullptr ? rewritten : expr;
}

const Expr* Simplifier::let(const Local* local, const Expr* value, const Expr* body) {
  if (!body->reads(local)) return body;
  // Under a temporal operator, the definition is evaluated anew in each state.
  if (is_cheap(value) || value->temporal || body->temporal || is_better_described(value) ||
      count_uses(body, local) < kMany) {
    return substitute(body, {{local, value}});
  }
  return builder_.let(local, value, body);
}

const Expr* Simplifier::call(const Function* callee, At at, Exprs args) {
  return make({.op = Op::kCall, .at = at, .args = std::move(args), .callee = callee});
}

const Expr* Simplifier::share(const Expr* value, const std::string& name,
                              const std::function<const Expr*(const Expr*)>& use) {
  if (is_cheap(value)) return use(value);
  const Local* local = builder_.local(name, value->at);
  return let(local, value, use(builder_.ref(local)));
}

// Null if no rule applies.
const Expr* Simplifier::rewrite(const Expr* expr) {
  switch (expr->op) {
    case Op::kLet: return let(expr->binder(), expr->args[0], expr->body());
    case Op::kNamed: return expr->body()->is_literal() ? expr->body() : nullptr;
    case Op::kCall: {
      const Expr* body = expr->callee->body;
      if (body == nullptr) return nullptr;
      if (body->temporal || body->is_literal()) return inline_call(expr);
      const Facts::Summary facts = facts_.of(expr->callee);
      if (facts.unfinished || facts.recursive) return nullptr;
      if (is_better_described(body) || std::any_of(expr->args.begin(), expr->args.end(), is_unlistable)) {
        return inline_call(expr);
      }
      // A constant that is left is costly, fails or prints, and should do so once.
      return body->size <= kInlinedSize && !expr->args.empty() ? inline_call(expr) : nullptr;
    }
    case Op::kAnd:
    case Op::kOr: return junction(expr);
    case Op::kNot:
    case Op::kImplies:
    case Op::kIf:
    case Op::kBoolean: return logic(expr);
    case Op::kForall:
    case Op::kExists:
    case Op::kSolve:
    case Op::kIn: return quantifier(expr);
    case Op::kEqual: return equality(expr);
    case Op::kApply:
    case Op::kDomain:
    case Op::kExcept:
    case Op::kIndex:
    case Op::kLength:
    case Op::kTag:
    case Op::kIsFunction:
    case Op::kIsSequence:
      for (const auto rule :
           {&Simplifier::part_of_listing, &Simplifier::part_of_description, &Simplifier::part_of_update}) {
        if (const Expr* result = (this->*rule)(expr)) return result;
      }
      return nullptr;
    default: return nullptr;
  }
}

const Expr* Simplifier::rebuild(Expr node, const std::function<const Expr*(size_t)>& argument) {
  for (size_t i = 0; i < node.args.size(); ++i) {
    const Expr* arg = node.args[i] = argument(i);
    if (!arg->is(kTrue) && !arg->is(kFalse)) continue;
    if (node.op == Op::kIf && i == 0) return argument(arg->is(kTrue) ? 1 : 2);
    if (node.op == Op::kImplies && i == 0 && arg->is(kFalse)) return builder_.boolean(true, node.at);
    if ((node.op == Op::kAnd && arg->is(kFalse)) || (node.op == Op::kOr && arg->is(kTrue))) node.args.resize(i + 1);
  }
  return make(std::move(node));
}

const Expr* Simplifier::substitute(const Expr* expr, const Substitution& substitution) {
  Substitution used;
  for (const auto& replacement : substitution) {
    if (expr->reads(replacement.first)) used.push_back(replacement);
  }
  if (used.empty()) return expr;
  if (expr->op == Op::kRef) {
    const Expr* value = used.front().second;
    // A name keeps the place where it is read, for errors to point to.
    return value->op == Op::kRef ? builder_.ref(value->local, expr->at) : value;
  }
  Expr node = *expr;
  Substitution within = used;
  for (const Local*& binder : node.binders) {
    std::erase_if(within, [&](const auto& replacement) { return replacement.first == binder; });
    const Local* renamed = builder_.copy(binder);
    within.emplace_back(binder, builder_.ref(renamed));
    binder = renamed;
  }
  return rebuild(std::move(node),
                 [&](size_t i) { return substitute(expr->args[i], expr->binds_in(i) ? within : used); });
}

const Expr* Simplifier::inline_call(const Expr* call) {
  if (inlining_depth_ == kDeepestInlining) {
    return builder_.fail(call->at, call->callee->name + " is temporal, so its recursion must end on constants alone");
  }
  const llvm::SaveAndRestore<int> depth(inlining_depth_, inlining_depth_ + 1);
  return inline_body(call->callee, call->args);
}

const Expr* Simplifier::inline_body(const Function* callee, const Exprs& args) {
  Substitution parameters;
  Substitution definitions;
  for (size_t i = 0; i < args.size(); ++i) {
    const Local* parameter = callee->parameters[i];
    if (args[i]->is_ref(parameter)) continue;
    if (is_cheap(args[i])) {
      parameters.emplace_back(parameter, args[i]);
    } else {
      definitions.emplace_back(builder_.copy(parameter), args[i]);
      parameters.emplace_back(parameter, builder_.ref(definitions.back().first));
    }
  }
  const Expr* body = substitute(callee->body, parameters);
  for (auto each = definitions.rbegin(); each != definitions.rend(); ++each)
    body = let(each->first, each->second, body);
  return body;
}

const Expr* Simplifier::expose(const Expr* expr) {
  while (true) {
    if (expr->op == Op::kNamed) {
      expr = expr->body();
    } else if (expr->op == Op::kLet) {
      expr = instantiate(expr, expr->args[0]);
    } else if (expr->op == Op::kCall && !facts_.of(expr->callee).unfinished && !facts_.of(expr->callee).recursive) {
      expr = inline_call(expr);
    } else {
      return expr;
    }
  }
}

}  // namespace fairway::ir
