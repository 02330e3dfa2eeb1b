#include "ir/passes/number_actions.h"

#include <algorithm>
#include <cstring>

#include "ir/walk.h"

namespace fairway::ir {
namespace {

// C++ compilers take more than linear time in the size of a function.
constexpr uint32_t kLargeBranch = 300;

class Numberer {
 public:
  explicit Numberer(Builder& builder)
      : builder_(builder),
        copies_(builder, [this](const Function& original, Function& copy) { copy.body = command(original.body); }) {}

  List<ActionInfo> actions() && { return builder_.keep_list(std::move(actions_)); }

  const Expr* command(const Expr* expr) {
    if (expr->op == Op::kCall) return copies_.call(expr, expr->args);
    Expr node = *expr;
    for (size_t i = first_subcommand(expr); i < node.args.size(); ++i) {
      const Expr*& arg = node.args[i] = command(expr->args[i]);
      if (expr->op == Op::kBranch && arg->size > kLargeBranch) arg = outline(builder_, "branch", arg, true);
    }
    if (expr->op != Op::kNamed) return builder_.make(std::move(node));

    // A name that only leads to another is never shown.
    const auto is_inner_name = [](const Expr* body) {
      return body->op == Op::kCall && body->callee->body != nullptr && body->callee->body->op == Op::kNamed;
    };
    if (is_inner_name(node.args.back())) return node.args.back();
    node.value = Value::integer(number(expr));
    std::transform(node.args.begin(), node.args.end() - 1, node.args.begin(),
                   [&](const Expr* arg) { return shown(arg); });
    const bool only_yields = expr->body()->op == Op::kYield;
    const Expr* named = builder_.make(std::move(node));
    return only_yields ? named : outline(builder_, *expr->text != '\0' ? expr->text : "step", named, true);
  }

 private:
  int64_t number(const Expr* named) {
    const auto known = std::find_if(actions_.begin(), actions_.end(), [&](const ActionInfo& action) {
      return action.at == named->at && std::strcmp(action.name, named->text) == 0;
    });
    if (known != actions_.end()) return known - actions_.begin();
    actions_.push_back({.name = named->text, .at = named->at});
    return std::ssize(actions_) - 1;
  }

  // An argument need not have a value, if the action does not use it.
  const Expr* shown(const Expr* arg) {
    if (arg->is_literal()) return arg;
    const Expr* unknown = builder_.literal(builder_.symbols().string("_"));
    return builder_.make(Op::kIf, arg->at, {builder_.make(Op::kDefined, arg->at, {arg}), arg, unknown});
  }

  Builder& builder_;
  FunctionCopies copies_;
  std::vector<ActionInfo> actions_;
};

}  // namespace

void number_actions(Program& program, Builder& builder) {
  Numberer numberer(builder);
  program.init = numberer.command(program.init);
  program.next = numberer.command(program.next);
  program.info.actions = std::move(numberer).actions();
}

}  // namespace fairway::ir
