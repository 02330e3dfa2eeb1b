// Uses of what a Dafny file declares.
#include <llvm/ADT/STLExtras.h>

#include "frontend/tla/lower/lowering.h"

namespace fairway::frontend::tla {

const ir::Expr* Lowering::dafny_operator(const Node& node) {
  const Module& module = *node.dafny_module;
  const auto substitutes = [this, &module](const dafny::Entity& entity, const ir::Exprs& args) -> const ir::Expr* {
    const auto constant = module.dafny_constants.find(&entity);
    if (constant == module.dafny_constants.end()) return nullptr;
    const ir::Expr* value = reference({{}, constant->second}, constant->second->at, args);
    const auto is_argument = [&](const ir::Local* local) {
      return llvm::any_of(args, [&](const ir::Expr* arg) { return arg->is_ref(local); });
    };
    if (value->op == ir::Op::kFail) diagnostics_.error(value->at, value->text);
    if (!llvm::all_of(value->free, is_argument)) {
      diagnostics_.error(value->at,
                         "what stands for " + constant->second->name +
                             " of a Dafny file cannot depend on a variable or on a parameter of the instance");
    }
    return value;
  };
  auto& use =
      dafny_uses_.try_emplace({&module, frame_.context}, *module.dafny, config_, workspace_, substitutes).first->second;
  return use.apply(*node.dafny_entity, lower(node.args));
}

}  // namespace fairway::frontend::tla
