#include "frontend/dafny/model/open_constants.h"

#include <algorithm>

#include "ir/walk.h"

namespace fairway::frontend::dafny {

Term fix_open_constants(Definitions& definitions, ir::Spec& spec) {
  const Locals& constants = definitions.open_constants();
  const Formulas f = definitions.at(spec.next->at);
  if (constants.empty()) return f.boolean(true);

  Terms conditions;
  std::erase_if(spec.assumptions, [&](const ir::Claim& assumption) {
    const auto reads_constant = [&](const ir::Function* function) { return reads_any(function->body, constants); };
    const bool moves = reads_any(assumption.formula, constants) ||
                       std::ranges::any_of(ir::reachable_functions({assumption.formula}), reads_constant);
    if (moves) conditions.push_back(assumption.formula);
    return moves;
  });
  Terms step;
  for (const Term constant : f.refs(constants)) step.push_back(f.equal(f(ir::Op::kPrime, {constant}), constant));
  step.push_back(spec.next);

  spec.variables.insert(spec.variables.begin(), constants.begin(), constants.end());
  spec.init = f.all({f.all(conditions), spec.init});
  spec.next = f.all(step);
  if (spec.view != nullptr) spec.view = f(ir::Op::kTuple, {f(ir::Op::kTuple, f.refs(constants)), spec.view});
  return f.all(conditions);
}

}  // namespace fairway::frontend::dafny
