// The relation is turned into a set: a disjunction becomes a union, `\E x \in S` a union over S, and each use that is
// looked for a set of one element.
#include "frontend/tla/lower/ranges.h"

#include <llvm/ADT/STLExtras.h>

#include <map>
#include <set>

namespace fairway::frontend::tla {
namespace {

using ir::Expr;
using ir::Exprs;
using ir::Op;

/// Every local that the expression or a function that it calls reads is bound there, so none is a variable.
bool is_constant(const Expr* expr) {
  if (!expr->free.empty()) return false;
  std::set<const Expr*> seen = {expr};
  for (Exprs pending = {expr}; !pending.empty();) {
    const Expr* each = pending.back();
    pending.pop_back();
    Exprs parts = each->args;
    if (const ir::Function* callee = each->callee) {
      const auto is_parameter = [&](const ir::Local* local) { return llvm::is_contained(callee->parameters, local); };
      if (!llvm::all_of(callee->body->free, is_parameter)) return false;
      parts.push_back(callee->body);
    }
    llvm::copy_if(parts, std::back_inserter(pending), [&](const Expr* part) { return seen.insert(part).second; });
  }
  return true;
}

class Gatherer {
 public:
  /// The element that an expression adds to the set, or null.
  using Match = llvm::function_ref<const Expr*(const Expr*)>;

  Gatherer(Match match, ir::Builder& builder) : match_(match), builder_(builder) {}

  const Expr* constant_set(const Expr* next) {
    const Expr* set = gather(next);
    return set != nullptr && is_constant(set) ? set : nullptr;
  }

 private:
  /// Null where nothing matches.
  const Expr* gather(const Expr* expr) {
    if (const Expr* element = match_(expr)) {
      const Expr* set = builder_.make(Op::kSet, expr->at, {element});
      return expr->op == Op::kExists ? over(expr, set) : set;
    }
    switch (expr->op) {
      case Op::kExists: return over(expr, gather(expr->body()));
      case Op::kAlways:
      case Op::kSquare: return gather((*expr)[0]);
      case Op::kAnd:
      case Op::kOr:
      case Op::kImplies:
      case Op::kIf: return united(expr);
      case Op::kCall: return applied(expr->callee->parameters, expr->callee->body, expr->args);
      case Op::kLet:
      case Op::kDefine: return within(expr);
      case Op::kRef: return definitions_.contains(expr->local) ? applied({}, definitions_[expr->local], {}) : nullptr;
      case Op::kInvoke: {
        const auto lambda = definitions_.find((*expr)[0]->local);
        if (lambda == definitions_.end()) return nullptr;
        return applied(lambda->second->binders, lambda->second->body(), {expr->args.begin() + 1, expr->args.end()});
      }
      default: return nullptr;
    }
  }

  const Expr* over(const Expr* exists, const Expr* set) {
    if (set == nullptr || !set->reads(exists->binder())) return set;
    return builder_.make(Op::kBigUnion, exists->at,
                         {builder_.bind(Op::kImage, exists->at, exists->binders, {(*exists)[0], set})});
  }

  const Expr* united(const Expr* expr) {
    const Expr* all = nullptr;
    for (const Expr* arg : expr->args) {
      const Expr* set = gather(arg);
      if (set != nullptr) all = all == nullptr ? set : builder_.make(Op::kUnion, expr->at, {all, set});
    }
    return all;
  }

  const Expr* within(const Expr* let) {
    for (size_t i = 0; i < let->binders.size(); ++i) definitions_[let->binders[i]] = (*let)[i];
    const Expr* set = gather(let->body());
    if (set == nullptr || llvm::none_of(let->binders, [&](const ir::Local* each) { return set->reads(each); }))
      return set;
    Exprs args = let->args;
    args.back() = set;
    return builder_.bind(let->op, let->at, let->binders, std::move(args));
  }

  const Expr* applied(const std::vector<const ir::Local*>& parameters, const Expr* body, const Exprs& args) {
    // Entered before it is known, so that a recursive use adds nothing.
    const auto [known, is_new] = sets_.try_emplace(body, nullptr);
    if (is_new) known->second = gather(body);
    const Expr* set = known->second;
    for (size_t i = 0; set != nullptr && i < parameters.size(); ++i) {
      if (!set->reads(parameters[i])) continue;
      set =
          builder_.bind(args[i]->op == Op::kLambda ? Op::kDefine : Op::kLet, set->at, {parameters[i]}, {args[i], set});
    }
    return set;
  }

  Match match_;
  ir::Builder& builder_;
  std::map<const ir::Local*, const Expr*> definitions_;
  std::map<const Expr*, const Expr*> sets_;
};

}  // namespace

const Expr* argument_tuples(const Expr* next, const ir::Function& action, ir::Builder& builder) {
  const auto match = [&](const Expr* expr) {
    return expr->callee == &action ? builder.make(Op::kTuple, expr->at, expr->args) : nullptr;
  };
  return Gatherer(match, builder).constant_set(next);
}

const Expr* values_of_name(const Expr* next, const std::string& name, ir::Builder& builder) {
  const auto match = [&](const Expr* expr) -> const Expr* {
    if (expr->op == Op::kExists && expr->binder()->name == name) return builder.ref(expr->binder());
    for (size_t i = 0; expr->callee != nullptr && i < expr->args.size(); ++i) {
      if (expr->callee->parameters[i]->name == name) return (*expr)[i];
    }
    return nullptr;
  };
  return Gatherer(match, builder).constant_set(next);
}

}  // namespace fairway::frontend::tla
