#include "ir/passes/specialiser/impossible_actions.h"

#include <algorithm>
#include <map>
#include <set>

#include "ir/walk.h"

namespace fairway::ir::specialiser {
namespace {

class Finder {
 public:
  explicit Finder(const std::unordered_set<const Expr*>& possible) : possible_(possible) {}

  struct Standing {
    bool is_alternative = false;
    bool is_possible = true;
  };

  void visit(const Expr* expr, Standing standing) {
    if (expr->op == Op::kExists || expr->op == Op::kCall) standing.is_possible &= possible_.contains(expr);
    switch (expr->op) {
      case Op::kOr:
      case Op::kAnd: {
        const auto steps = std::ranges::count_if(expr->args, [&](const Expr* arg) { return is_step(arg); });
        standing.is_alternative = expr->op == Op::kOr || (standing.is_alternative && steps == 1);
        for (const Expr* arg : expr->args) visit(arg, standing);
        return;
      }
      case Op::kExists:
      case Op::kLet:
      case Op::kDefine: return visit(expr->body(), standing);
      case Op::kAlways:
      case Op::kSquare: return visit(expr->args[0], standing);
      case Op::kCall: return is_step(expr) ? visit(expr->callee, standing) : void();
      default: return;
    }
  }

  std::vector<const Function*> found() && {
    std::erase_if(found_, [&](const Function* action) { return entered_.contains({action, true}); });
    return std::move(found_);
  }

 private:
  void visit(const Function* action, Standing standing) {
    if (standing.is_possible) {
      if (entered_.emplace(action, standing.is_alternative).second) visit(action->body, standing);
    } else if (standing.is_alternative && action->names_action) {
      found_.push_back(action);
    }
  }

  bool is_step(const Expr* expr) {
    return any_node(expr, [&](const Expr* node) {
      if (node->op != Op::kCall) return node->op == Op::kPrime || node->op == Op::kUnchanged;
      const auto [known, is_new] = steps_.try_emplace(node->callee, false);
      if (is_new) known->second = is_step(node->callee->body);
      return known->second;
    });
  }

  const std::unordered_set<const Expr*>& possible_;
  std::set<std::pair<const Function*, bool>> entered_;
  std::map<const Function*, bool> steps_;
  std::vector<const Function*> found_;
};

}  // namespace

std::vector<const Function*> impossible_actions(const Spec& source, const std::unordered_set<const Expr*>& possible) {
  Finder finder(possible);
  for (const Expr* root : {source.next, source.behaviour}) {
    if (root != nullptr) finder.visit(root, {});
  }
  return std::move(finder).found();
}

}  // namespace fairway::ir::specialiser
