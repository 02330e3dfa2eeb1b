#include "ir/passes/number_actions.h"

#include <algorithm>
#include <cstring>

#include "ir/walk.h"
#include "runtime/operators.h"

namespace fairway::ir {
namespace {

// C++ compilers take more than linear time in the size of a function.
constexpr uint32_t kLargeBranch = 300;

class Numberer {
 public:
  explicit Numberer(Builder& builder)
      : builder_(builder),
        copies_(builder, [this](const Function& original, Function& copy) { copy.body = command(original.body); }) {}

  List<ActionInfo> actions(const std::vector<LabelledAction>& labelled) && {
    for (ActionInfo& action : actions_) {
      const auto found = std::ranges::find(labelled, action.at, &LabelledAction::at);
      if (found == labelled.end()) continue;
      action.label = builder_.keep(found->label);
      action.process = builder_.keep(found->process);
    }
    return builder_.keep_list(std::move(actions_));
  }

  const Expr* root(const Expr* expr, bool starts) {
    starts_ = starts;
    return command(expr);
  }

  // Another instance of its module may have it after all.
  void add_impossible(const Function& action) {
    if (std::ranges::count(actions_, action.at, &ActionInfo::at) == 0)
      actions_.push_back({.name = builder_.keep(action.name), .at = action.at});
  }

 private:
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

  // Empty if it is only known during the run.
  const char* constructor_of(const Expr* step) {
    const Value tag_key = builder_.symbols().string("tag");
    Value tag = step->is_literal() ? step->value : kNothing;
    if (step->op == Op::kRecord) {
      const ptrdiff_t index = position(step->value.object(), tag_key);
      if (index >= 0 && step->args[static_cast<size_t>(index)]->is_literal())
        tag = step->args[static_cast<size_t>(index)]->value;
    } else if (tag.is_function() && find_key(tag, tag_key, nullptr) >= 0) {
      tag = apply(tag, tag_key, nullptr);
    }
    return tag.is_string() ? text_of(tag).data() : "";
  }

  int64_t number(const Expr* named) {
    const char* constructor = *named->text == '\0' && named->args.size() == 2 ? constructor_of(named->args[0]) : "";
    const auto known = std::find_if(actions_.begin(), actions_.end(), [&](const ActionInfo& action) {
      return action.at == named->at && std::strcmp(action.name, named->text) == 0 &&
             std::strcmp(action.constructor, constructor) == 0;
    });
    if (known != actions_.end()) return known - actions_.begin();
    actions_.push_back({.name = named->text, .at = named->at, .constructor = constructor, .starts = starts_});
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
  bool starts_ = false;
};

}  // namespace

void number_actions(const Spec& spec, Program& program, Builder& builder) {
  Numberer numberer(builder);
  program.init = numberer.root(program.init, /*starts=*/true);
  program.next = numberer.root(program.next, /*starts=*/false);
  for (const Function* action : spec.impossible_actions) numberer.add_impossible(*action);
  program.info.actions = std::move(numberer).actions(spec.labelled_actions);
}

}  // namespace fairway::ir
