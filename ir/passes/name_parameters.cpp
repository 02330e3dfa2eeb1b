#include "ir/passes/name_parameters.h"

#include <algorithm>

#include "ir/natives.h"
#include "ir/walk.h"

namespace fairway::ir {

bool may_ask_for_actions(const Program& program) {
  Exprs bodies = roots(program);
  for (const Function* function : reachable_functions(bodies)) bodies.push_back(function->body);
  const auto asks = [](const Expr* node) {
    return node->op == Op::kNative &&
           (node->native->name == "register_value" || node->native->name == "counterexample_register");
  };
  return std::ranges::any_of(bodies, [&](const Expr* body) { return any_node(body, asks); });
}

void name_parameters(const Spec& source, Program& program, Builder& builder) {
  ModelInfo& info = program.info;
  if (!info.formats.empty()) return;
  const std::vector<const Function*> definitions = reachable_functions(roots(source));
  std::vector<ActionInfo> actions(info.actions.begin(), info.actions.end());
  std::vector<ValueFormat> formats;
  std::vector<FormatPart> parts;
  for (ActionInfo& action : actions) {
    const auto definition = std::ranges::find_if(
        definitions, [&](const Function* each) { return each->at == action.at && each->name == action.name; });
    if (definition == definitions.end() || (*definition)->parameters.empty()) continue;
    const std::vector<const Local*>& parameters = (*definition)->parameters;
    action.format = static_cast<uint32_t>(formats.size());
    formats.push_back(
        {ValueFormat::Kind::kTuple, "", static_cast<uint32_t>(parts.size()), static_cast<uint32_t>(parameters.size())});
    for (const Local* parameter : parameters) parts.push_back({builder.keep(parameter->name), kNoFormat});
  }
  info.actions = builder.keep_list(std::move(actions));
  info.formats = builder.keep_list(std::move(formats));
  info.format_parts = builder.keep_list(std::move(parts));
}

}  // namespace fairway::ir
