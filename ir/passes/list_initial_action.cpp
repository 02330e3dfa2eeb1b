#include "ir/passes/list_initial_action.h"

#include <algorithm>

#include "ir/walk.h"

namespace fairway::ir {
namespace {

/// Among the conjuncts, looking into those definitions that are temporal. Null if there is none.
const Function* first_state_definition(const Expr* formula) {
  if (formula->op == Op::kCall) {
    const bool is_temporal =
        std::ranges::any_of(reachable_functions({formula}), [](const Function* each) { return each->body->temporal; });
    return is_temporal ? first_state_definition(formula->callee->body) : formula->callee;
  }
  if (formula->op != Op::kAnd) return nullptr;
  for (const Expr* conjunct : formula->args) {
    if (const Function* found = first_state_definition(conjunct)) return found;
  }
  return nullptr;
}

}  // namespace

ActionInfo initial_action(const Spec& spec) {
  const Expr* formula = spec.init != nullptr ? spec.init : spec.behaviour;
  if (formula == nullptr) return {"Init", nullptr};
  const Function* definition = first_state_definition(formula);
  if (definition == nullptr && formula->op == Op::kCall) definition = formula->callee;
  return definition != nullptr ? ActionInfo{definition->name.c_str(), definition->at} : ActionInfo{"Init", formula->at};
}

void list_initial_action(const Spec& source, Program& program, Builder& builder) {
  ModelInfo& info = program.info;
  if (!info.has_behaviour || std::ranges::any_of(info.actions, &ActionInfo::starts)) return;
  std::vector<ActionInfo> actions(info.actions.begin(), info.actions.end());
  actions.push_back(initial_action(source));
  actions.back().starts = true;
  info.actions = builder.keep_list(std::move(actions));
}

}  // namespace fairway::ir
